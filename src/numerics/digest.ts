/** A short text that changes when the data does: two 32-bit FNV-1a hashes of its JSON, with different primes. */
export function digestOf(data: unknown): string {
  const text = JSON.stringify(data);
  let a = 0x811c9dc5;
  let b = a;
  for (let i = 0; i < text.length; i++) {
    a = Math.imul(a ^ text.charCodeAt(i), 0x01000193);
    b = Math.imul(b ^ text.charCodeAt(i), 0x5bd1e995);
  }
  return `${(a >>> 0).toString(36)}.${(b >>> 0).toString(36)}`;
}
