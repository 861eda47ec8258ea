import { at, type Series, type System } from "../system/system.ts";
import { flowgateOf, flowOf, ratingOf, type Limit } from "./flowgates.ts";
import { networkOf, type Outage } from "./network.ts";

/** MW over a limit that is rounding error rather than an overload. */
const NOISE = 1e-7;

/** A flowgate's worst excess in one step, over any of its limits. */
export interface Overload extends Limit {
  readonly flow: number;
  readonly excess: number;
}

export function isLimited(limit: Series): boolean {
  return typeof limit === "number" ? Number.isFinite(limit) : limit.some(Number.isFinite);
}

export function hasLimits({ lines, interfaces }: System): boolean {
  return (
    lines.some((line) => isLimited(line.normalLimit) || isLimited(line.emergencyLimit)) ||
    interfaces.some(({ upperLimit, lowerLimit }) => isLimited(upperLimit) || isLimited(lowerLimit))
  );
}

/** `flows[line][step]` for `injections[bus][step]`. */
export function flowsOverTime(system: System, injections: readonly Float64Array[]): Float64Array[] {
  const { lines, steps } = system;
  if (lines.length === 0) return [];
  const network = networkOf(system);
  const values = new Float64Array(lines.length * steps);
  const atStep = new Float64Array(injections.length);
  for (let t = 0; t < steps; t++) {
    for (let bus = 0; bus < atStep.length; bus++) atStep[bus] = injections[bus][t];
    const flows = network.flows(atStep);
    for (let l = 0; l < flows.length; l++) values[l * steps + t] = flows[l];
  }
  return lines.map((_, l) => values.subarray(l * steps, (l + 1) * steps));
}

/** Nearly every line is cleared for the whole horizon by the most flow that could shift to it. */
function atRisk(
  { lines, factors }: Outage,
  watched: Int32Array,
  peak: Float64Array,
  margin: Float64Array,
): number[] {
  const found: number[] = [];
  const first = factors[0];
  const most = peak[lines[0]];
  for (let i = 0; i < watched.length; i++) {
    const l = watched[i];
    let shift = Math.abs(first[l]) * most;
    for (let k = 1; k < lines.length; k++) shift += Math.abs(factors[k][l]) * peak[lines[k]];
    if (!(shift <= margin[l])) found.push(l);
  }
  return found;
}

/** Checks every line, in the base case and after each contingency that does not split an island. */
export function findLineOverloads(system: System, flows: readonly Float64Array[]): Overload[] {
  const { lines, steps } = system;
  const worst = new Map<number, Overload>();
  const report = (
    line: number,
    step: number,
    flow: number,
    limit: number,
    contingency?: number,
  ): void => {
    const excess = Math.abs(flow) - limit;
    if (excess > NOISE && excess > (worst.get(line * steps + step)?.excess ?? 0)) {
      const direction = flow > 0 ? 1 : -1;
      worst.set(line * steps + step, {
        flowgate: line,
        contingency,
        step,
        direction,
        flow,
        excess,
      });
    }
  };
  const peak = new Float64Array(lines.length);
  const margin = new Float64Array(lines.length).fill(Infinity);
  lines.forEach(({ normalLimit, emergencyLimit }, l) => {
    for (let t = 0; t < steps; t++) {
      const flow = flows[l][t];
      report(l, t, flow, at(normalLimit, t));
      peak[l] = Math.max(peak[l], Math.abs(flow));
      margin[l] = Math.min(margin[l], at(emergencyLimit, t) - Math.abs(flow));
    }
  });
  const watched = Int32Array.from([...lines.keys()].filter((l) => margin[l] < Infinity));
  const scratch = new Float64Array(lines.length);
  for (let c = 0; c < system.contingencies.length && watched.length > 0; c++) {
    const outage = networkOf(system).outage(c, scratch);
    if (!outage) continue;
    const { lines: lost, factors } = outage;
    for (const l of atRisk(outage, watched, peak, margin)) {
      for (let t = 0; t < steps; t++) {
        let flow = flows[l][t];
        for (let k = 0; k < lost.length; k++) flow += factors[k][l] * flows[lost[k]][t];
        report(l, t, flow, at(lines[l].emergencyLimit, t), c);
      }
    }
  }
  return [...worst.values()];
}

/** The overloads of every line and every interface. */
export function findOverloads(system: System, flows: readonly Float64Array[]): Overload[] {
  const overloads = findLineOverloads(system, flows);
  system.interfaces.forEach(({ terms }, row) => {
    const flowgate = flowgateOf(system, "interfaces", row);
    for (let step = 0; step < system.steps; step++) {
      const flow = flowOf(terms, (line) => flows[line][step]);
      const [above, below] = ([1, -1] as const).map((direction): Overload => {
        const limit = { flowgate, contingency: undefined, step, direction };
        return { ...limit, flow, excess: direction * flow - ratingOf(system, limit) };
      });
      const worst = above.excess >= below.excess ? above : below;
      if (worst.excess > NOISE) overloads.push(worst);
    }
  });
  return overloads;
}
