import { MAX_VALUE_SIZE } from "../base/size-limits.ts";

/** Splits a byte stream into lines. Invalid UTF-8 becomes U+FFFD, and a line over the size limit is dropped. */
export class LineSplitter {
  private pieces: Buffer[] = [];
  private size = 0;

  constructor(
    private readonly onLine: (line: string) => void,
    private readonly onTooLong: () => void = () => {},
  ) {}

  get midLine(): boolean {
    return this.size > 0;
  }

  push(chunk: Uint8Array): void {
    const bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength);
    let from = 0;
    for (let end = bytes.indexOf(10); end >= 0; end = bytes.indexOf(10, from)) {
      if (this.size === 0 && end - from <= MAX_VALUE_SIZE) this.deliver(bytes.toString("utf8", from, end));
      else {
        this.append(bytes.subarray(from, end));
        this.flush();
      }
      from = end + 1;
    }
    if (from < bytes.length) this.append(bytes.subarray(from));
  }

  /** Ends the current line, even though no newline has arrived. */
  flush(): void {
    const { pieces, size } = this;
    this.pieces = [];
    this.size = 0;
    if (size > 0 && size <= MAX_VALUE_SIZE) this.deliver(Buffer.concat(pieces).toString());
  }

  private append(bytes: Buffer): void {
    const before = this.size;
    this.size += bytes.length;
    // The bytes are copied, because the caller may reuse its buffer.
    if (this.size <= MAX_VALUE_SIZE) this.pieces.push(Buffer.from(bytes));
    else if (before <= MAX_VALUE_SIZE) {
      this.pieces = [];
      this.onTooLong();
    }
  }

  private deliver(line: string): void {
    this.onLine(line.endsWith("\r") ? line.slice(0, -1) : line);
  }
}
