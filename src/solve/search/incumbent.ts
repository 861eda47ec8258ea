import { addBrokenLimits, readSchedules } from "../../model/model.ts";
import { audit } from "../../schedule/audit.ts";
import { ruleNotes } from "../notes.ts";
import { readPrices } from "../prices.ts";
import type { Job, Report } from "../workers/protocol.ts";
import type { LpSolution } from "./relaxation.ts";
import type { WarmStart } from "../result.ts";
import type { Stage } from "./stage.ts";
import { commitmentOf, namedLimits } from "../warm-start.ts";

/** MW added to the load before prices are read: well above the solver's tolerance, and no more. */
const NUDGE = 1e-5;

/** Where load sits on a corner of the cost, the duals are not unique: take those of the next MW. */
function marginalDuals({ model, relaxation }: Stage): Float64Array | undefined {
  const { starts } = model.milp;
  const balances = model.scenarios.flatMap(({ balance }) => balance.steps.flat());
  const rows = balances.map(({ row }) => row).filter((row) => starts[row + 1] > starts[row]);
  const columns = balances.map(({ nextMw }) => nextMw).filter((column) => column >= 0);
  const nudge = (mw: number): void => {
    relaxation.shiftRows(rows, mw);
    relaxation.allow(columns, mw);
  };
  nudge(NUDGE);
  const duals = relaxation.solveOnce()?.duals;
  nudge(0);
  return duals;
}

/** The best schedule and the best bound so far. Whatever it reports has passed the audit. */
export class Incumbent {
  /** The model's cost of the best schedule. */
  objective = Infinity;
  commitment: WarmStart["commitment"] | undefined;
  bound = -Infinity;
  private cost = Infinity;

  constructor(
    private readonly job: Job,
    private readonly report: (report: Report) => void,
  ) {}

  get done(): boolean {
    return this.bound >= this.target && this.cost < Infinity;
  }

  /** A bound that would prove the gap. No schedule above it needs to be looked at. */
  get target(): number {
    if (this.cost === Infinity) return Infinity;
    const { gap } = this.job.settings;
    return Math.min(
      this.objective,
      this.cost - Math.max(gap * (1 - 1e-6), 1e-10) * Math.abs(this.cost),
    );
  }

  /** The cost at which a schedule would end the search, with the bound as it is. */
  get goal(): number {
    const { gap } = this.job.settings;
    if (this.bound < 0) return this.bound / (1 + gap);
    return gap < 1 ? this.bound / (1 - gap) : Infinity;
  }

  raiseBound(bound: number): void {
    if (!(bound > this.bound)) return;
    this.bound = bound;
    this.report({ kind: "bound", bound });
  }

  /** Dispatches the decisions in `values` at least cost, and keeps the result if it is the best. */
  offer(stage: Stage, values: ArrayLike<number>): void {
    const { relaxation, model } = stage;
    const before = relaxation.fixed;
    relaxation.fix(new Map(stage.decisions.map((column) => [column, Math.round(values[column])])));
    // Cuts depend on the load, so they would take a share of its price.
    relaxation.shiftRows(stage.cuts, -Infinity);
    const good = this.commitment ? this.objective - 1e-11 * Math.abs(this.objective) : Infinity;
    const improves = ({ objective }: LpSolution): boolean => objective < good;
    let dispatch = relaxation.solveOnce();
    while (dispatch && improves(dispatch) && addBrokenLimits(model, dispatch.values)) {
      dispatch = relaxation.solveOnce();
    }
    if (dispatch && improves(dispatch)) this.accept(stage, dispatch);
    relaxation.shiftRows(stage.cuts, 0);
    relaxation.fix(before);
  }

  private accept(stage: Stage, dispatch: LpSolution): void {
    const { scenarios, settings } = this.job;
    const schedules = readSchedules(stage.model, dispatch.values);
    const verdict = audit(scenarios, schedules, settings.rules);
    if (verdict.violations.length > 0) {
      throw new Error(`The audit refused the solver's schedule. ${verdict.violations[0].message}`);
    }
    const duals = marginalDuals(stage) ?? dispatch.duals;
    const prices = stage.model.scenarios.map((scenario, s) =>
      readPrices(scenario, duals, verdict.outcomes[s].flow),
    );
    const hints = {
      commitment: commitmentOf(stage.model, dispatch.values),
      limits: namedLimits(stage.model),
    };
    this.objective = dispatch.objective;
    this.cost = verdict.cost;
    this.commitment = hints.commitment;
    const solution = { schedules, verdict, prices };
    const notes = ruleNotes(scenarios, settings.rules, solution);
    this.report({ kind: "solution", solution, notes, hints });
  }
}
