import { addBrokenLimits, readSchedules } from "../../model/model.ts";
import { audit } from "../../schedule/audit.ts";
import { ruleNotes, WINDOW_PRICES } from "../notes.ts";
import { readPrices } from "../prices.ts";
import type { SearchRequest, Reporter } from "../workers/protocol.ts";
import type { LpSolution } from "./relaxation.ts";
import type { Solution, WarmStart } from "../result.ts";
import type { SubMip } from "./sub-mip.ts";
import { commitmentOf, namedLimits } from "../warm-start.ts";

/**
 * These MW are added to the load before prices are read. It is just enough to exceed HiGHS's
 * tolerance.
 */
const NUDGE = 1e-5;
/** These MW are added to each flow limit at the same time. They are fewer, so that the load decides. */
const LIMIT_NUDGE = NUDGE / 10;

/**
 * Where the load sits on a breakpoint of the cost, the duals are not unique. This returns those of
 * the next MW. A limit that is just met gets the price of its own next MW, as it would if the
 * search had never added its row.
 */
export function marginalDuals({ model, relaxation }: SubMip): Float64Array | undefined {
  const { starts } = model.milp;
  const balances = model.scenarios.flatMap(({ balance }) => balance.steps.flat());
  const rows = balances.map(({ row }) => row).filter((row) => starts[row + 1] > starts[row]);
  const columns = balances.map(({ nextMw }) => nextMw).filter((column) => column >= 0);
  const limitRows = model.scenarios
    .flatMap(({ limits }) => [...limits.added.values()].flatMap((added) => added.rows))
    .sort((a, b) => a - b);
  const nudge = (mw: number, limitMw: number): void => {
    relaxation.shiftRows(rows, mw);
    relaxation.shiftRows(limitRows, limitMw);
    relaxation.allow(columns, mw);
  };
  nudge(NUDGE, LIMIT_NUDGE);
  const duals = relaxation.solveOnce()?.duals;
  nudge(0, 0);
  return duals;
}

function ensurePassed({ violations }: Solution["verdict"]): void {
  if (violations.length > 0)
    throw new Error(`The audit refused the solver's schedule. ${violations[0].message}`);
}

/** The best schedule and the best bound so far. Whatever it reports has passed the audit. */
export class Incumbent {
  /** The best schedule's cost in $ by the model. */
  objective = Infinity;
  commitment: WarmStart["commitment"] | undefined;
  solution: Solution | undefined;
  /** Its steps whose penalties a search has already tried to avoid. */
  unavoided: readonly number[] = [];
  bound = -Infinity;
  /** Its cost by the audit, which is the one reported and may differ by a rounding error. */
  private cost = Infinity;

  constructor(
    private readonly request: SearchRequest,
    private readonly report: Reporter,
  ) {}

  get done(): boolean {
    return this.bound >= this.cutoff && this.cost < Infinity;
  }

  /** The bound in $ that would prove the gap. No schedule that costs more needs to be looked at. */
  get cutoff(): number {
    if (this.cost === Infinity) return Infinity;
    const { gap } = this.request.settings;
    return Math.min(
      this.objective,
      this.cost - Math.max(gap * (1 - 1e-6), 1e-10) * Math.abs(this.cost),
    );
  }

  /**
   * A schedule of this cost in $ would be within the gap of the present bound, and end the search.
   */
  get sufficientCost(): number {
    const { gap } = this.request.settings;
    if (this.bound < 0) return this.bound / (1 + gap);
    return gap < 1 ? this.bound / (1 - gap) : Infinity;
  }

  raiseBound(bound: number): void {
    if (!(bound > this.bound)) return;
    this.bound = bound;
    this.report({ kind: "bound", bound });
  }

  /** Dispatches the decisions in `values` at least cost, and keeps the result if it is the best. */
  offer(subMip: SubMip, values: ArrayLike<number>): void {
    const { relaxation, model } = subMip;
    const before = relaxation.fixed;
    relaxation.fix(new Map(subMip.decisions.map((column) => [column, Math.round(values[column])])));
    // The cuts are lifted, because they depend on the load and would take a share of its price.
    relaxation.shiftRows(subMip.cuts, -Infinity);
    const good = this.commitment ? this.objective - 1e-11 * Math.abs(this.objective) : Infinity;
    const improves = ({ objective }: LpSolution): boolean => objective < good;
    let dispatch = relaxation.solveOnce();
    while (dispatch && improves(dispatch) && addBrokenLimits(model, dispatch.values)) {
      dispatch = relaxation.solveOnce();
    }
    if (dispatch && improves(dispatch)) this.accept(subMip, dispatch);
    relaxation.shiftRows(subMip.cuts, 0);
    relaxation.fix(before);
  }

  /** Keeps a schedule that was joined from windows, if it saves more than their rounding errors. */
  offerJoined(solution: Solution, hints: WarmStart): void {
    const { cost } = solution.verdict;
    ensurePassed(solution.verdict);
    if (cost + 1e-7 * Math.abs(cost) < this.cost) this.keep(solution, cost, hints, [WINDOW_PRICES]);
  }

  private accept(subMip: SubMip, dispatch: LpSolution): void {
    const { scenarios, settings } = this.request;
    const schedules = readSchedules(subMip.model, dispatch.values);
    const verdict = audit(scenarios, schedules, settings.rules);
    ensurePassed(verdict);
    const duals = marginalDuals(subMip) ?? dispatch.duals;
    const prices = subMip.model.scenarios.map((scenario, s) =>
      readPrices(scenario, duals, verdict.outcomes[s].flow, schedules[s].built),
    );
    const hints = {
      commitment: commitmentOf(subMip.model, dispatch.values),
      limits: namedLimits(subMip.model),
    };
    this.keep({ schedules, verdict, prices }, dispatch.objective, hints);
  }

  private keep(
    solution: Solution,
    objective: number,
    hints: WarmStart,
    remarks: string[] = [],
  ): void {
    const { scenarios, settings } = this.request;
    this.objective = objective;
    this.cost = solution.verdict.cost;
    this.commitment = hints.commitment;
    this.solution = solution;
    this.unavoided = [];
    const notes = [...remarks, ...ruleNotes(scenarios, settings.rules, solution)];
    this.report({ kind: "solution", solution, notes, hints });
  }
}
