import { addBrokenLimits, readSchedules, type Model } from "../model/model.ts";
import { audit } from "../schedule/audit.ts";
import { relativeGap } from "./gap.ts";
import { readPrices } from "./prices.ts";
import type { Job, Report } from "./protocol.ts";
import type { LpSolution, Relaxation } from "./relaxation.ts";
import { warmStartOf } from "./warm-start.ts";

/** MW added to the load before prices are read: well above the solver's tolerance, and no more. */
const NUDGE = 1e-5;

/** The best schedule and the best bound so far. Whatever it reports has passed the audit. */
export class Incumbent {
  /** The model's cost and columns for the best schedule. */
  objective = Infinity;
  values: Float64Array | undefined;
  bound = -Infinity;
  private cost = Infinity;

  constructor(
    private readonly job: Job,
    private readonly model: Model,
    private readonly relaxation: Relaxation,
    private readonly report: (report: Report) => void,
  ) {}

  get proven(): boolean {
    return this.cost < Infinity && relativeGap(this.cost, this.bound) <= this.job.settings.gap;
  }

  /** The bound that would prove the gap. */
  get target(): number {
    if (this.cost === Infinity) return Infinity;
    return this.cost - this.job.settings.gap * Math.abs(this.cost) * (1 - 1e-9);
  }

  raiseBound(bound: number): void {
    if (!(bound > this.bound)) return;
    this.bound = bound;
    this.report({ kind: "bound", bound });
  }

  /** Dispatches the on/off decisions in `values` at least cost, and keeps the result if it is best. */
  offer(values: ArrayLike<number>): void {
    const { relaxation } = this;
    relaxation.fix(relaxation.binaries, (column) => Math.round(values[column]));
    let dispatch = relaxation.solveOnce();
    const improves = ({ objective }: LpSolution): boolean => objective < this.objective;
    while (dispatch && improves(dispatch) && addBrokenLimits(this.model, dispatch.values)) {
      dispatch = relaxation.solveOnce();
    }
    if (dispatch && improves(dispatch)) this.accept(dispatch);
    relaxation.freeAll();
  }

  private accept(dispatch: LpSolution): void {
    const { job, model } = this;
    const schedules = readSchedules(model, dispatch.values);
    const verdict = audit(job.scenarios, schedules, job.settings.rules);
    if (verdict.violations.length > 0) {
      throw new Error(`The audit refused the solver's schedule. ${verdict.violations[0].message}`);
    }
    this.objective = dispatch.objective;
    this.values = dispatch.values;
    this.cost = verdict.cost;
    const duals = this.marginalDuals() ?? dispatch.duals;
    const prices = model.scenarios.map((scenario, s) =>
      readPrices(scenario, duals, verdict.outcomes[s].flow),
    );
    const warmStart = warmStartOf(model, dispatch.values);
    this.report({ kind: "solution", solution: { schedules, verdict, prices }, warmStart });
  }

  /** Where load sits on a corner of the cost, the duals are not unique: take those of the next MW. */
  private marginalDuals(): Float64Array | undefined {
    const rows = this.model.scenarios.flatMap(({ balance }) =>
      balance.steps.flat().map(({ row }) => row),
    );
    this.relaxation.shiftRows(rows, NUDGE);
    const duals = this.relaxation.solveOnce()?.duals;
    this.relaxation.shiftRows(rows, 0);
    return duals;
  }
}
