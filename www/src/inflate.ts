/** What compressed bytes unpack to, or nothing if that is more than `limit` bytes. */
export async function inflate(
  packed: Uint8Array<ArrayBuffer>,
  format: CompressionFormat,
  limit: number,
): Promise<Blob | undefined> {
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream(format));
  const [reader, chunks] = [stream.getReader(), [] as BlobPart[]];
  for (let size = 0; size <= limit; ) {
    const { done, value } = await reader.read();
    if (done) return new Blob(chunks);
    chunks.push(value);
    size += value.length;
  }
  await reader.cancel();
  return undefined;
}
