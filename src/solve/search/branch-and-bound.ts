import { addBrokenLimits } from "../../model/model.ts";
import type { Incumbent } from "./incumbent.ts";
import type { Fixings, LpSolution } from "./relaxation.ts";
import { fractional, type SubMip } from "./sub-mip.ts";

/** Statuses whose LP values differ by less than this count as equally fractional. */
const ALIKE = 0.001;

interface Node {
  readonly fixed: Fixings;
  /** No schedule under this node costs less. */
  readonly bound: number;
  /**
   * The branching that made the node: `column` moved by `distance` to `side`, from an LP cost of
   * `from`.
   */
  readonly branch?: {
    readonly column: number;
    readonly side: number;
    readonly distance: number;
    readonly from: number;
  };
}

/**
 * The middle of each stretch of steps in which a unit is equally fractional. Fixing a stretch's
 * end only shortens it by a step, while fixing its middle halves it.
 */
function middles(columns: readonly number[], values: Float64Array): number[] {
  const found: number[] = [];
  for (let first = 0, next = 1; first < columns.length; first = next++) {
    const continues = (i: number): boolean =>
      columns[i] === columns[i - 1] + 1 &&
      Math.abs(values[columns[i]] - values[columns[first]]) < ALIKE;
    while (continues(next)) next++;
    found.push(columns[(first + next) >> 1]);
  }
  return found;
}

/**
 * Branch and bound on the relaxation, with pseudo-costs (Achterberg, Koch and Martin 2005). The
 * formulation leaves few decisions fractional, so a short tree of warm solves often ends before a
 * general solver would have left its root.
 */
export class BranchAndBound {
  nodes = 0;
  private open: Node[] = [{ fixed: new Map(), bound: -Infinity }];
  /** The least bound in $ among the nodes that were pruned. */
  private closed = Infinity;
  /**
   * The pseudo-costs by side, then column: the rises in cost per unit of distance, summed and
   * counted.
   */
  private readonly gains = [0, 1].map(() => new Map<number, [sum: number, count: number]>());

  constructor(
    private readonly subMip: SubMip,
    private readonly best: Incumbent,
    /** A node whose bound reaches this cost in $ is pruned. */
    private readonly cutoff: () => number,
    /** A plunge switches a unit on from this LP value. */
    private readonly upFrom = subMip.tuning.tree.upFrom,
  ) {}

  /** No schedule of this sub-MIP costs less. */
  get bound(): number {
    return this.open.reduce((least, { bound }) => Math.min(least, bound), this.closed);
  }

  get exhausted(): boolean {
    return this.open.length === 0;
  }

  /** Follows the most promising open node down to a leaf. */
  plunge(): void {
    this.open.sort((a, b) => b.bound - a.bound);
    for (let node = this.open.pop(); node;) node = this.expand(node);
    this.subMip.relaxation.fix(new Map());
  }

  private close(bound: number): undefined {
    this.closed = Math.min(this.closed, bound);
  }

  private solve({ fixed, branch }: Node): LpSolution | undefined {
    this.nodes++;
    this.subMip.relaxation.fix(fixed);
    const lp = this.subMip.relaxation.solveOnce(this.cutoff());
    if (branch) {
      const { column, side, distance, from } = branch;
      const gain =
        Math.min(
          lp?.objective ?? Infinity,
          this.cutoff(),
          from + this.subMip.tuning.tree.maxPseudoGain * Math.abs(from),
        ) - from;
      const [sum, count] = this.gains[side].get(column) ?? [0, 0];
      this.gains[side].set(column, [sum + Math.max(0, gain) / distance, count + 1]);
    }
    return lp;
  }

  /** Solves a node, and prunes it or branches on it. Returns the node to go on with, if any. */
  private expand(node: Node): Node | undefined {
    const { subMip, best } = this;
    if (node.bound >= this.cutoff()) return this.close(node.bound);
    const lp = this.solve(node);
    if (!lp) return this.close(this.cutoff());
    const { objective, values } = lp;
    if (objective >= this.cutoff()) return this.close(objective);
    const open = fractional(subMip, values);
    if (open.length === 0) {
      if (addBrokenLimits(subMip.model, values)) return { fixed: node.fixed, bound: objective };
      best.offer(subMip, values);
      return this.close(objective);
    }
    const fixed = this.fixByReducedCost(node.fixed, lp);
    const score = this.scorer(values);
    const column = middles(open, values).reduce((a, b) => (score(b) > score(a) ? b : a));
    const [down, up] = [0, 1].map((side): Node => ({
      fixed: new Map(fixed).set(column, side),
      bound: objective,
      branch: { column, side, distance: Math.abs(side - values[column]), from: objective },
    }));
    const goesUp = values[column] > this.upFrom;
    this.open.push(goesUp ? down : up);
    return goesUp ? up : down;
  }

  /**
   * Reduced-cost fixing: a decision stays where it is if moving it would lift the bound past the
   * cutoff.
   */
  private fixByReducedCost(
    given: Fixings,
    { objective, values, reducedCosts }: LpSolution,
  ): Fixings {
    const fixed = new Map(given);
    const room = this.cutoff() - objective;
    for (const column of this.subMip.decisions) {
      const rise = Math.abs(reducedCosts[column]);
      if (rise <= room || fixed.has(column)) continue;
      fixed.set(column, Math.round(values[column]));
      this.close(objective + rise);
    }
    return fixed;
  }

  /**
   * Scores a decision by the product of its two expected gains. One that has no pseudo-cost yet
   * gets the mean gain per MW, times the MW that it switches.
   */
  private scorer(values: Float64Array): (column: number) => number {
    const sizeOf = (column: number): number => this.subMip.sizes[column];
    const perMw = this.gains.map((gains) => {
      let [gain, size] = [1e-6, 1e-6];
      for (const [column, [sum, count]] of gains)
        [gain, size] = [gain + sum / count, size + sizeOf(column)];
      return gain / size;
    });
    const expected = (column: number, side: number): number => {
      const [sum, count] = this.gains[side].get(column) ?? [perMw[side] * sizeOf(column), 1];
      return Math.max(1e-6, (sum / count) * Math.abs(side - values[column]));
    };
    return (column) => expected(column, 0) * expected(column, 1);
  }
}
