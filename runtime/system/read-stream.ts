/** Passes each chunk of a stream to `onBytes`. An error counts as the end of the stream. */
export function readStreamChunks(
  stream: ReadableStream<Uint8Array> | undefined,
  onBytes: (bytes: Buffer) => void,
): { done: Promise<void>; cancel(): void } {
  const reader = stream?.getReader();
  async function read(): Promise<void> {
    for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
      const bytes = Buffer.from(next.value.buffer, next.value.byteOffset, next.value.length);
      // The event loop runs between slices, so that a flood of data does not block everything else.
      for (let at = 0; at < bytes.length; at += 16_384) {
        onBytes(bytes.subarray(at, at + 16_384));
        if (bytes.length > 4096) await new Promise(setImmediate);
      }
    }
  }
  return { done: read().catch(() => {}), cancel: () => void reader?.cancel().catch(() => {}) };
}
