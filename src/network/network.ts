import { InputError } from "../instance/input-error.ts";
import { isUndecided, type System, type WeightedLine } from "../system/system.ts";
import { denseLu, type Solver } from "./dense-lu.ts";
import { factorise } from "./factorise.ts";
import { conducts, findBridges, findIslands, type Islands } from "./islands.ts";

/** After it, line `l` carries `flow[l] + Σ factors[k][l] · flow[lines[k]]`. */
export interface Outage {
  readonly lines: readonly number[];
  readonly factors: readonly Float64Array[];
}

/** The most outage factors that a network keeps, at 8 bytes each. */
const MOST_KEPT = 8_000_000;

function factoriseSusceptances(system: System, { islandOf, references }: Islands): Solver {
  if (system.lines.length === 0) return (angles) => angles.fill(0);
  const isFree = (bus: number): boolean => references[islandOf[bus]] !== bus;
  const diagonal = new Float64Array(system.buses.length);
  const offDiagonal = system.buses.map(() => new Map<number, number>());
  let weakest = Infinity;
  for (const { source, target, susceptance } of system.lines.filter(conducts)) {
    weakest = Math.min(weakest, Math.abs(susceptance));
    diagonal[source] += susceptance;
    diagonal[target] += susceptance;
    if (!isFree(source) || !isFree(target)) continue;
    const value = (offDiagonal[source].get(target) ?? 0) - susceptance;
    offDiagonal[source].set(target, value);
    offDiagonal[target].set(source, value);
  }
  const unknowns = [...system.buses.keys()].filter(isFree);
  const solve = factorise({ diagonal, offDiagonal }, unknowns, weakest * 1e-10);
  if (!solve) {
    throw new InputError(
      "Transmission lines: positive and negative susceptances cancel, so the flows are undefined",
    );
  }
  return (angles) => {
    solve(angles);
    for (const bus of references) angles[bus] = 0;
  };
}

/** DC power flow on one sparse factorisation. Factors are computed when they are asked for. */
export class Network {
  readonly islands: Islands;
  private readonly system: System;
  /** Turns injections into angles. Each island's reference bus takes up its imbalance. */
  private readonly solve: Solver;
  private readonly sources: Int32Array;
  private readonly targets: Int32Array;
  private readonly susceptances: Float64Array;
  private readonly angles: Float64Array;
  private readonly factors = new Map<string, Float64Array>();
  private readonly summedFactors = new WeakMap<readonly WeightedLine[], Float64Array>();
  /** By contingency. `null` once it has been asked for: only what is asked for again is kept. */
  private readonly outages = new Map<number, Outage | null>();
  private kept = 0;
  private splitting: ReadonlySet<number> | undefined;

  constructor(system: System) {
    this.system = system;
    this.islands = findIslands(system);
    this.solve = factoriseSusceptances(system, this.islands);
    this.sources = Int32Array.from(system.lines, (line) => Math.max(0, line.source));
    this.targets = Int32Array.from(system.lines, (line) => Math.max(0, line.target));
    this.susceptances = Float64Array.from(system.lines, (l) => (conducts(l) ? l.susceptance : 0));
    this.angles = new Float64Array(system.buses.length);
  }

  describes({ buses, lines, contingencies }: System): boolean {
    const own = this.system;
    return (
      lines === own.lines &&
      contingencies === own.contingencies &&
      buses.length === own.buses.length
    );
  }

  /** Flows by line, for net injections by bus. */
  flows(injections: ArrayLike<number>): Float64Array {
    this.angles.set(injections);
    return this.solveFlows(new Float64Array(this.sources.length));
  }

  /** The contingencies that split an island. The model leaves them out. */
  splittingContingencies(): ReadonlySet<number> {
    if (this.splitting) return this.splitting;
    const bridges = findBridges(this.system);
    const count = this.islands.references.length;
    const splits = (out: readonly number[]): boolean =>
      out.some((line) => bridges.has(line)) ||
      (out.length > 1 && findIslands(this.system, out).references.length > count);
    const { contingencies } = this.system;
    this.splitting = new Set(contingencies.flatMap(({ lines }, c) => (splits(lines) ? c : [])));
    return this.splitting;
  }

  /** Whether a contingency takes out a line but no candidate, and leaves every island whole. */
  isModelled(contingency: number): boolean {
    const { lines, leftOut } = this.system.contingencies[contingency];
    if (leftOut || lines.some((line) => isUndecided(this.system.lines[line]))) return false;
    return lines.length > 0 && !this.splittingContingencies().has(contingency);
  }

  /**
   * The outage factors of a contingency (Güler, Gross and Liu 2007), or `undefined` if it is
   * not modelled. `scratch`, if given, may be overwritten and used as a result.
   */
  outage(contingency: number, scratch?: Float64Array): Outage | undefined {
    if (!this.isModelled(contingency)) return undefined;
    const known = this.outages.get(contingency);
    if (known) return known;
    const size = this.sources.length * this.system.contingencies[contingency].lines.length;
    const keeps = known === null && this.kept + size <= MOST_KEPT;
    const outage = this.findOutage(contingency, keeps ? undefined : scratch);
    this.outages.set(contingency, keeps ? outage : null);
    if (keeps) this.kept += size;
    return outage;
  }

  private findOutage(contingency: number, scratch: Float64Array | undefined): Outage {
    const { name, lines } = this.system.contingencies[contingency];
    const count = this.sources.length;
    const factors = lines.map((line, k) => {
      this.angles.fill(0);
      this.angles[this.sources[line]] += 1;
      this.angles[this.targets[line]] -= 1;
      return this.solveFlows((k === 0 ? scratch : undefined) ?? new Float64Array(count));
    });
    const coupling = factors.map((transfer, k) =>
      Float64Array.from(lines, (line, j) => Number(j === k) - transfer[line]),
    );
    const remainder = coupling[0][0];
    const solve = denseLu(coupling, 1e-12);
    if (!solve) {
      throw new InputError(`Contingencies, ${name}: the remaining susceptances cancel each other`);
    }
    if (lines.length === 1) {
      const [only] = factors;
      const scale = 1 / remainder;
      for (let l = 0; l < count; l++) only[l] *= scale;
    } else {
      const row = new Float64Array(lines.length);
      for (let l = 0; l < count; l++) {
        factors.forEach((factor, k) => (row[k] = factor[l]));
        solve(row);
        factors.forEach((factor, k) => (factor[l] = row[k]));
      }
    }
    factors.forEach((factor, k) => lines.forEach((line, j) => (factor[line] = j === k ? -1 : 0)));
    return { lines, factors };
  }

  /** By bus: the MW on a line, after the contingency if given, for each MW injected there. */
  shiftFactors(line: number, contingency?: number): Float64Array {
    const key = `${line} ${contingency}`;
    const known = this.factors.get(key);
    if (known) return known;
    const outage = contingency === undefined ? undefined : this.outage(contingency);
    const shifted = outage?.lines.map((lost, k) => [lost, outage.factors[k][line]] as const) ?? [];
    const factors = this.sumFactors([[line, 1], ...shifted]);
    this.factors.set(key, factors);
    return factors;
  }

  /** By bus: the MW in a weighted sum of flows for each MW injected there. It takes one solve. */
  sumFactors(terms: readonly WeightedLine[]): Float64Array {
    const known = this.summedFactors.get(terms);
    if (known) return known;
    const factors = new Float64Array(this.angles.length);
    for (const [line, weight] of terms) {
      factors[this.sources[line]] += weight * this.susceptances[line];
      factors[this.targets[line]] -= weight * this.susceptances[line];
    }
    this.solve(factors);
    this.summedFactors.set(terms, factors);
    return factors;
  }

  /** By bus: how far each MW injected there moves the angle at `a` above the angle at `b`. */
  angleFactors(a: number, b: number): Float64Array {
    const factors = new Float64Array(this.angles.length);
    factors[a] += 1;
    factors[b] -= 1;
    this.solve(factors);
    return factors;
  }

  private solveFlows(flows: Float64Array): Float64Array {
    const { angles, sources, targets, susceptances } = this;
    this.solve(angles);
    for (let l = 0; l < flows.length; l++) {
      flows[l] = susceptances[l] * (angles[sources[l]] - angles[targets[l]]);
    }
    return flows;
  }
}

// By lines, so that copies of a system that differ only in their units share a factorisation.
const networks = new WeakMap<System["lines"], Network>();

/** Throws `InputError` if the susceptances leave the flows undefined. */
export function networkOf(system: System): Network {
  const known = networks.get(system.lines);
  const network = known?.describes(system) ? known : new Network(system);
  networks.set(system.lines, network);
  return network;
}

/** One line's flow after an outage, given every line's flow before it. */
export function flowAfter(outage: Outage, line: number, before: (line: number) => number): number {
  let flow = before(line);
  outage.lines.forEach((lost, k) => (flow += outage.factors[k][line] * before(lost)));
  return flow;
}
