import type { StartupTier, ThermalUnit } from "../system/system.ts";
import type { Commitment } from "./commitment.ts";
import { ONE, ZERO, type Column, type Scope } from "./milp.ts";

/** Past this many off times that are not cold, a column for each costs more than it tightens. */
const MAX_MATCHES = 48;

/** The scenarios' weighted cost by time off, from the shortest rest that is possible. */
export function expectedTiers(
  versions: readonly ThermalUnit[],
  probabilities: readonly number[],
  shortest: number,
): StartupTier[] {
  const delays = versions.flatMap(({ startup }) =>
    startup.map(({ delay }) => Math.max(delay, shortest)),
  );
  const tiers = [...new Set([shortest, ...delays])]
    .sort((a, b) => a - b)
    .map((delay) => ({
      delay,
      cost: versions.reduce((sum, { startup }, s) => {
        const tier = startup.findLast((candidate) => candidate.delay <= delay) ?? startup[0];
        return sum + probabilities[s] * tier.cost;
      }, 0),
    }));
  return tiers.filter((tier, i) => i === 0 || tier.cost !== tiers[i - 1].cost);
}

/** Pairs each start with the stop before it (Knueven, Ostrowski and Watson 2020). */
function addMatching(
  scope: Scope,
  { start, stop }: Commitment,
  tiers: readonly StartupTier[],
  initialStop: number | undefined,
): void {
  const cold = tiers[tiers.length - 1];
  const byStop = new Map<number, Column[]>();
  const stopAt = (t: number): Column => (t === initialStop ? ONE : t < 0 ? ZERO : stop[t]);
  start.forEach((column, t) => {
    if (column === ZERO) return;
    const matches: Column[] = [];
    for (let off = tiers[0].delay, tier = 0; off < cold.delay; off++) {
      if (off === tiers[tier + 1].delay) tier++;
      if (stopAt(t - off) === ZERO) continue;
      const match = scope.variable(`startAfter${off}`, t, 0, 1, tiers[tier].cost - cold.cost);
      matches.push(match);
      if (!byStop.get(t - off)?.push(match)) byStop.set(t - off, [match]);
    }
    scope.row("startMatch", t).addRange(matches).add(column, -1).atMost(0);
  });
  byStop.forEach((matches, t) => {
    const row = t < 0 ? scope.row("initialStopMatch", 0) : scope.row("stopMatch", t);
    row.addRange(matches).add(stopAt(t), -1).atMost(0);
  });
}

/** A variable per category (Morales-España, Latorre and Ramos 2013), exact even if costs fall. */
function addCategories(
  scope: Scope,
  { on, start, stop }: Commitment,
  tiers: readonly StartupTier[],
  initialStop: number | undefined,
  rising: boolean,
): void {
  const cold = tiers[tiers.length - 1];
  start.forEach((column, t) => {
    if (column === ZERO) return;
    const longest = t - (initialStop ?? 0);
    const warm = tiers.slice(0, -1).map(({ delay, cost }, i) => {
      const until = tiers[i + 1].delay;
      const stops = stop.slice(Math.max(0, t - until + 1), Math.max(0, t - delay + 1));
      if (initialStop !== undefined && longest >= delay && longest < until) stops.push(ONE);
      const category = scope.variable(`category${i + 1}`, t, 0, 1, cost - cold.cost);
      const row = scope.row(`stoppedFor${i + 1}`, t).add(category);
      for (const stopped of stops) row.add(stopped, -1);
      row.atMost(0);
      return category;
    });
    scope.row("oneCategory", t).addRange(warm).add(column, -1).atMost(0);
    if (rising) return;
    // A colder category may be cheaper, so it must be barred after a shorter rest.
    const backs = Array.from({ length: Math.min(t, cold.delay) }, (_, i) => i + 1);
    if (longest < cold.delay) backs.push(longest + 1);
    for (const back of backs.filter((steps) => steps > tiers[0].delay)) {
      const wasOn = back > longest ? ONE : on[t - back];
      const row = scope.row(`restedFor${back}`, t).add(column);
      for (const hotter of warm.filter((_, i) => tiers[i].delay < back)) row.add(hotter, -1);
      row.add(wasOn).atMost(1);
    }
  });
}

export function addShutdownCosts(
  scope: Scope,
  { stop }: Commitment,
  versions: readonly ThermalUnit[],
  probabilities: readonly number[],
): void {
  const cost = versions.reduce((sum, unit, s) => sum + probabilities[s] * unit.shutdownCost, 0);
  stop.forEach((column, t) => scope.pay(column, cost, t));
}

/** With `openStart`, a start whose category could depend on the time before pays the cheapest. */
export function addStartupCosts(
  scope: Scope,
  whole: Commitment,
  versions: readonly ThermalUnit[],
  probabilities: readonly number[],
  openStart = false,
): void {
  const tiers = expectedTiers(versions, probabilities, whole.minDowntime);
  const cold = tiers[tiers.length - 1];
  const unknown = openStart ? cold.delay : 0;
  const cheapest = Math.min(...tiers.map(({ cost }) => cost));
  whole.start.forEach((column, t) => scope.pay(column, t < unknown ? cheapest : cold.cost, t));
  if (tiers.length === 1) return;
  const commitment = { ...whole, start: whole.start.slice().fill(ZERO, 0, unknown) };
  const { initialStatus } = versions[0];
  const initialStop = initialStatus < 0 ? initialStatus : undefined;
  const rising = tiers.every(({ cost }, i) => i === 0 || cost > tiers[i - 1].cost);
  if (rising && cold.delay - tiers[0].delay <= MAX_MATCHES) {
    addMatching(scope, commitment, tiers, initialStop);
  } else addCategories(scope, commitment, tiers, initialStop, rising);
}
