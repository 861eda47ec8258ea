// A made-up schedule with prices for an instance that is too long to solve in a benchmark. It is a
// merit-order dispatch of each step by itself, so it breaks ramps, minimum times and line limits.
import { byStep, fixedLoad, total } from "../src/schedule/analysis/steps.ts";
import { at, type System } from "../src/system/system.ts";

const rounded = (values: Float64Array): number[] =>
  Array.from(values, (value) => Math.round(value * 1e4) / 1e4);

/** A `loadShare` below 1 gives another schedule to compare with. */
export function meritOrderSolution(system: System, loadShare: number): Buffer {
  const { thermal, profiled, buses, lines, steps } = system;
  const load = fixedLoad(system);
  const costOf = (g: number): number =>
    at(thermal[g].curve[thermal[g].curve.length - 1].cost, 0) / at(thermal[g].maxPower, 0);
  const order = thermal.map((_, g) => g).sort((a, b) => costOf(a) - costOf(b));
  const output = thermal.map(() => new Float64Array(steps));
  const used = profiled.map(() => new Float64Array(steps));
  const price = new Float64Array(steps);
  for (let t = 0; t < steps; t++) {
    const least = total(profiled.map(({ minPower }) => at(minPower, t)));
    const most = total(profiled.map(({ maxPower }) => at(maxPower, t)));
    let left = loadShare * load[t] - most;
    for (const g of order) {
      if (left <= 0) break;
      const { minPower, maxPower } = thermal[g];
      output[g][t] = Math.max(at(minPower, t), Math.min(at(maxPower, t), left));
      left -= output[g][t];
      price[t] = costOf(g);
    }
    const share = most > least ? Math.max(0, Math.min(1, 1 + left / (most - least))) : 1;
    profiled.forEach(({ minPower, maxPower }, i) => {
      used[i][t] = at(minPower, t) + share * (at(maxPower, t) - at(minPower, t));
    });
  }
  const named = (
    devices: readonly { readonly name: string }[],
    values: (row: number) => Float64Array,
  ): object => Object.fromEntries(devices.map(({ name }, row) => [name, rounded(values(row))]));
  // Prices differ from bus to bus and step to step, which is the most to paint.
  const priceAt = (b: number): Float64Array =>
    byStep(steps, (t) => price[t] * (1 + 0.2 * Math.sin(b + t / 7)));
  const bindsAt = (l: number): Float64Array =>
    byStep(steps, (t) => Math.max(0, 40 * (Math.sin(l + t / 11) - 0.6)));
  return Buffer.from(
    JSON.stringify({
      "Thermal production (MW)": named(thermal, (g) => output[g]),
      "Profiled production (MW)": named(profiled, (i) => used[i]),
      "LMP ($/MW)": named(buses, priceAt),
      "Normal limit shadow price ($/MW)": named(lines.slice(0, 8), bindsAt),
    }),
  );
}
