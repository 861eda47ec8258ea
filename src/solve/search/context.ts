import type { System } from "../../system/system.ts";
import type { MarketPrices } from "../lagrangian/clearing.ts";
import { rowPrices } from "../lagrangian/pricing.ts";
import type { Highs } from "../highs.ts";
import type { Job, Report } from "../workers/protocol.ts";
import type { NamedLimit } from "../result.ts";
import { earlierPrices, namedLimits } from "../warm-start.ts";
import { canDecompose } from "../size.ts";
import { Incumbent } from "./incumbent.ts";
import { openStage, type Stage } from "./stage.ts";

/** What the parts of one worker's search share. */
export class Context {
  readonly best: Incumbent;
  /** The transmission limits found so far, for the next model. */
  limits: readonly NamedLimit[];

  /** The Lagrangian relaxation's, from which each linear problem starts. */
  prices: MarketPrices | undefined;

  constructor(
    readonly highs: Highs,
    readonly job: Job,
    readonly report: (report: Report) => void,
  ) {
    this.best = new Incumbent(job, report);
    this.limits = job.warmStart?.limits ?? [];
    if (canDecompose(job.scenarios)) this.prices = earlierPrices(job.scenarios[0], job.warmStart);
  }

  phase(phase: string): void {
    this.report({ kind: "phase", phase });
  }

  log(line: string): void {
    this.report({ kind: "log", line });
  }

  /** Builds a model of the scenarios for the length of `work`. */
  withStage<T>(scenarios: readonly System[], work: (stage: Stage) => T): T {
    const stage = openStage(this.highs, scenarios, this.job.settings.rules, this.limits);
    const { cost, rowLower } = stage.model.milp;
    this.log(
      `Model of ${cost.length} columns and ${rowLower.length} rows, with ${stage.decisions.length} open decisions and ${this.limits.length} line limits`,
    );
    if (this.prices) stage.relaxation.startAt(rowPrices(stage.model, this.prices));
    const result = work(stage);
    this.keepLimits(stage);
    stage.relaxation.dispose();
    return result;
  }

  keepLimits({ model }: Stage): void {
    const known = new Map(
      [...this.limits, ...namedLimits(model)].map((limit) => [
        JSON.stringify([
          limit.scenario,
          limit.line,
          limit.contingency,
          limit.step,
          limit.direction,
        ]),
        limit,
      ]),
    );
    this.limits = [...known.values()];
    this.report({ kind: "hints", hints: { limits: this.limits } });
  }
}
