// Bun cannot read animated WebP, but each frame is a still WebP without the file header.

const [FILE_HEADER, CHUNK_HEADER, FRAME_HEADER] = [12, 8, 16];

function* chunksOf(bytes: Buffer, start: number): Generator<[name: string, whole: Buffer]> {
  for (let at = start; at + CHUNK_HEADER <= bytes.length; ) {
    const size = bytes.readUInt32LE(at + 4);
    const end = at + CHUNK_HEADER + size + (size % 2);
    yield [bytes.toString("latin1", at, at + 4), bytes.subarray(at, end)];
    at = end;
  }
}

/** A still picture is returned unchanged. */
export function firstFrame(bytes: Buffer): Buffer {
  const [, frame] = chunksOf(bytes, FILE_HEADER).find(([name]) => name === "ANMF") ?? [];
  const [, picture] = (frame && chunksOf(frame, CHUNK_HEADER + FRAME_HEADER).find(([name]) => /^VP8/.test(name))) ?? [];
  if (!picture) return bytes;
  const still = Buffer.concat([bytes.subarray(0, FILE_HEADER), picture]);
  still.writeUInt32LE(still.length - CHUNK_HEADER, 4);
  return still;
}
