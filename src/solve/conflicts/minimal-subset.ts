/**
 * A subset for which `holds` is true and from which nothing can be left out, preferring early
 * items (QuickXplain, Junker 2004). `holds` must be true of all the items, and stay true as a set
 * grows. `undefined` as soon as it is clear that more than `most` items are needed.
 */
export function minimalSubset<T>(
  items: readonly T[],
  holds: (subset: readonly T[]) => boolean,
  most = Infinity,
): T[] | undefined {
  let found = 0;
  const within = (given: readonly T[], untested: boolean, candidates: readonly T[]): T[] => {
    if (candidates.length === 0 || found > most || (untested && holds(given))) return [];
    if (candidates.length === 1) {
      found++;
      return [candidates[0]];
    }
    const half = Math.ceil(candidates.length / 2);
    const [early, late] = [candidates.slice(0, half), candidates.slice(half)];
    const fromLate = within([...given, ...early], true, late);
    return [...within([...given, ...fromLate], fromLate.length > 0, early), ...fromLate];
  };
  const subset = within([], true, items);
  return found > most ? undefined : subset;
}

export function without<T>(all: readonly T[], some: readonly T[]): T[] {
  const dropped = new Set(some);
  return all.filter((item) => !dropped.has(item));
}
