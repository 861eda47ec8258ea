/** Park and Miller's generator, so that a run can be repeated. `seed` is a positive whole number. */
export function randomNumbers(seed: number): () => number {
  let state = (seed * 7919) % 2147483647;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}
