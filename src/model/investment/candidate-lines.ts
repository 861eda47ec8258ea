// A candidate line's flow is a column, which the existing network sees as a withdrawal at one end
// and an injection at the other, so its shift factors stay as they are. A built circuit's flow is
// tied to the angles at its ends by the disjunctive rows of Bahiense, Oliveira, Pereira and
// Granville (2001). After a contingency the candidates carry other flows, with rows of their own.
import { asBuilt } from "../../network/as-built.ts";
import { flowgateAt, ratingOf, type Limit } from "../../network/flowgates.ts";
import { canConduct } from "../../network/islands.ts";
import { networkOf, type Network } from "../../network/network.ts";
import { isUndecided, type Line, type System } from "../../system/system.ts";
import { merged, valueOf, ZERO, type Column, type Row, type Term } from "../milp.ts";
import type { Scenario } from "../scenario.ts";
import { angleBounds, hasNegativeSusceptance, mostInjected } from "./angle-bounds.ts";

/** A big-M is widened by this share and by 1 MW, so that it never binds and takes no price. */
const MARGIN = 1.01;
/** A count of circuits that is this little above a whole number is that number. */
const WHOLE = 1e-5;
/** Below this a factor is the rounding error of an exact zero. */
const ZERO_FACTOR = 1e-11;

/**
 * Begins a row with the sum over the buses of `factor` times the net injection, candidates' flows
 * with every line in service included.
 */
export type InjectionRow = (begin: () => Row, factor: (bus: number) => number, step: number) => Row;

interface CandidateLine extends Line {
  /** Its position among all lines. */
  readonly index: number;
  readonly circuits: readonly Column[];
}

/** The existing network with every line in service, or after one contingency. */
interface Topology {
  readonly network: Network;
  /** Ends the name of each of its rows and columns. */
  readonly suffix: string;
  /** By candidate. */
  readonly factors: readonly Float64Array[];
  readonly bounds: readonly number[];
  /** By step, once added, then by candidate. */
  readonly flows: Column[][];
}

const rounded = (factor: number): number => (Math.abs(factor) > ZERO_FACTOR ? factor : 0);

export class CandidateLines {
  readonly lines: readonly CandidateLine[];
  /** By step, then by candidate: the flow of all its circuits, with every line in service. */
  private readonly flows: Column[][];
  private readonly mostInjected: readonly number[];
  private readonly flowsCanLoop: boolean;
  private readonly topologies = new Map<number | undefined, Topology>();

  /** Must come after all devices, and before the balance. */
  constructor(private readonly scenario: Scenario) {
    const { system, investments } = scenario;
    this.lines = system.lines.flatMap((line, index) =>
      isUndecided(line) && canConduct(line)
        ? { ...line, index, circuits: investments.of("lines", line.name) }
        : [],
    );
    this.flowsCanLoop = hasNegativeSusceptance(system);
    const steps = Array.from({ length: this.lines.length > 0 ? system.steps : 0 }, (_, t) => t);
    this.mostInjected = steps.map((t) => mostInjected(scenario, t));
    this.flows = steps.map((t) => this.addFlows("", t));
    this.lines.forEach(({ source, target }, c) => {
      const track = this.flows.map((flows) => flows[c]);
      scenario.inject(source, track, -1);
      scenario.inject(target, track, 1);
    });
  }

  /** Writes the candidates' flows into `flows[line][step]`. */
  readFlows(values: ArrayLike<number>, flows: readonly Float64Array[]): void {
    this.flows.forEach((columns, t) =>
      this.lines.forEach(({ index }, c) => (flows[index][t] = valueOf(values, columns[c]))),
    );
  }

  /** Makes the candidates' flows obey the angles in one step, after the contingency if given. */
  tie(contingency: number | undefined, step: number, injectionRow: InjectionRow): Column[] {
    const topology = this.topology(contingency);
    const known = topology.flows.at(step);
    if (known) return known;
    const flows =
      contingency === undefined ? this.flows[step] : this.addFlows(topology.suffix, step);
    topology.flows[step] = flows;
    const offsets = this.addIslands(topology, step);
    const { islandOf } = topology.network.islands;
    this.lines.forEach(({ name, source, target, susceptance }, c) => {
      const scope = this.scenario.scope(name);
      const factor = (bus: number): number => rounded(susceptance * topology.factors[c][bus]);
      // The MW that the angles at its ends would drive through one circuit.
      const driven = scope.variable(`driven${topology.suffix}`, step, -Infinity, Infinity);
      injectionRow(() => scope.row(`drivenLaw${topology.suffix}`, step), factor, step)
        .addTerms(this.rerouted(flows, factor, step))
        .add(offsets.get(islandOf[source]) ?? ZERO, susceptance)
        .add(offsets.get(islandOf[target]) ?? ZERO, -susceptance)
        .add(driven, -1)
        .mergeTerms()
        .equals(0);
      this.addCircuits(topology, c, step, driven);
    });
    return flows;
  }

  /**
   * The system in which to look for broken limits. That is exact where `values` build whole
   * circuits. Elsewhere a part of one counts as whole, which only guides the choice of limits.
   */
  networkAt(values: ArrayLike<number>): System {
    const { system, investments } = this.scenario;
    if (this.lines.length === 0) return system;
    const counts = investments.counts(system, values);
    return asBuilt(
      system,
      counts.map((count) => Math.max(0, Math.ceil(count - WHOLE))),
    );
  }

  /**
   * What the candidates add to a limit's row, whose shift factors are `factor`, and the row's
   * right-hand side. A candidate's own rating grows with each circuit that is built.
   */
  partOf(
    limit: Limit,
    factor: (bus: number) => number,
    injectionRow: InjectionRow,
  ): { terms: Term[]; rating: number } {
    const { system } = this.scenario;
    const rating = ratingOf(system, limit);
    if (this.lines.length === 0) return { terms: [], rating };
    const flows = this.tie(limit.contingency, limit.step, injectionRow);
    const terms = this.rerouted(flows, factor, limit.step);
    for (const [line, weight] of flowgateAt(system, limit.flowgate).terms) {
      const c = this.lines.findIndex(({ index }) => index === line);
      if (c >= 0) terms.push([flows[c], limit.direction * weight]);
    }
    const own = this.lines.find(({ index }) => index === limit.flowgate);
    for (const built of own?.circuits ?? []) terms.push([built, -rating]);
    return { terms: merged(terms), rating: own ? 0 : rating };
  }

  /** What a weighted sum of injections gains when the candidates carry `flows` instead. */
  private rerouted(
    flows: readonly Column[],
    factor: (bus: number) => number,
    step: number,
  ): Term[] {
    if (flows === this.flows[step]) return [];
    return this.lines.flatMap(({ source, target }, c): Term[] => {
      const effect = rounded(factor(target) - factor(source));
      return [
        [flows[c], effect],
        [this.flows[step][c], -effect],
      ];
    });
  }

  private addFlows(suffix: string, step: number): Column[] {
    return this.lines.map(({ name }) =>
      this.scenario.scope(name).variable(`flow${suffix}`, step, -Infinity, Infinity),
    );
  }

  /**
   * Each existing island that a candidate leaves still balances after a contingency, and its angles
   * may all shift together. Returns that shift by island. The first island's is zero.
   */
  private addIslands({ network, suffix, flows }: Topology, step: number): Map<number, Column> {
    const { islandOf, references } = network.islands;
    const joined = this.lines
      .map(({ source, target }) => [islandOf[source], islandOf[target]])
      .filter(([a, b]) => a !== b);
    const offsets = new Map<number, Column>();
    for (const island of [...new Set(joined.flat())].slice(1)) {
      const scope = this.scenario.scope(this.scenario.system.buses[references[island]].name);
      offsets.set(island, scope.variable(`angle${suffix}`, step, -Infinity, Infinity));
      const change = this.rerouted(flows[step], (bus) => Number(islandOf[bus] === island), step);
      scope.row(`balance${suffix}`, step).addTerms(change).equals(0);
    }
    return offsets;
  }

  private addCircuits(topology: Topology, c: number, step: number, driven: Column): void {
    const { name, susceptance, circuits } = this.lines[c];
    const scope = this.scenario.scope(name);
    const widened = (share: number): number => MARGIN * share * this.mostInjected[step] + 1;
    const reach = Math.abs(susceptance) * topology.bounds[c];
    const mostDriven = widened(reach);
    const parts = circuits.map((built, k) => {
      const rule = `circuit${k + 1}${topology.suffix}`;
      // Without flows in a loop, the equal circuits up to this one share at most all the power.
      const most = widened(this.flowsCanLoop ? reach : Math.min(reach, 1 / (k + 1)));
      const flow = scope.variable(rule, step, -most, most);
      for (const sign of [1, -1]) {
        const side = sign > 0 ? "Max" : "Min";
        scope.row(`${rule}${side}`, step).add(flow, sign).add(built, -most).atMost(0);
        const law = scope.row(`${rule}Law${side}`, step).add(flow, sign).add(driven, -sign);
        law.add(built, mostDriven).atMost(mostDriven);
      }
      return flow;
    });
    const total = scope.row(`circuitsTotal${topology.suffix}`, step).addRange(parts);
    total.add(topology.flows[step][c], -1).equals(0);
  }

  private topology(contingency: number | undefined): Topology {
    const known = this.topologies.get(contingency);
    if (known) return known;
    const { system } = this.scenario;
    const lost = contingency === undefined ? [] : system.contingencies[contingency].lines;
    const lines = system.lines.map((line, l) =>
      lost.includes(l) ? { ...line, susceptance: 0 } : line,
    );
    const remaining = lost.length > 0 ? { ...system, lines } : system;
    const network = networkOf(remaining);
    const topology = {
      network,
      suffix: contingency === undefined ? "" : `Without${contingency + 1}`,
      factors: this.lines.map(({ source, target }) => network.angleFactors(source, target)),
      bounds: angleBounds(remaining, this.lines),
      flows: [],
    };
    this.topologies.set(contingency, topology);
    return topology;
  }
}
