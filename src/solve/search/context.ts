import type { System } from "../../system/system.ts";
import type { Multipliers } from "../lagrangian/multipliers.ts";
import type { Highs } from "../highs.ts";
import type { SearchRequest, Reporter } from "../workers/protocol.ts";
import type { NamedLimit, WarmStart } from "../result.ts";
import type { Tuning } from "../tuning.ts";
import { earlierMultipliers, namedLimits } from "../warm-start.ts";
import { Incumbent } from "./incumbent.ts";
import { buildSubMip, type SubMip } from "./sub-mip.ts";

/** What the parts of one worker's search share. */
export class SearchContext {
  /** The transmission limits found so far, for the next model. */
  limits: readonly NamedLimit[];

  /** The best multipliers so far, from which each LP takes its starting basis. */
  multipliers: Multipliers | undefined;

  /** The commitments that the local search has found, the poorer ones included. */
  readonly proposals: WarmStart["commitment"][] = [];

  constructor(
    readonly highs: Highs,
    readonly request: SearchRequest,
    readonly report: Reporter,
    readonly best = new Incumbent(request, report),
  ) {
    this.limits = request.warmStart?.limits ?? [];
    this.multipliers = earlierMultipliers(request);
  }

  /** A search from the same start and with the same best schedule, steered by other numbers. */
  withTuning(tuning: Tuning): SearchContext {
    return new SearchContext(this.highs, { ...this.request, tuning }, this.report, this.best);
  }

  /** Tells the user what the solver is doing, so `phase` avoids the solver's own terms. */
  phase(phase: string): void {
    this.report({ kind: "phase", phase });
  }

  log(line: string): void {
    this.report({ kind: "log", line });
  }

  /** Builds a sub-MIP of the scenarios, runs `work` on it, and frees its memory in HiGHS. */
  withSubMip<T>(scenarios: readonly System[], work: (subMip: SubMip) => T): T {
    const subMip = this.openSubMip(scenarios);
    const result = work(subMip);
    this.closeSubMip(subMip);
    return result;
  }

  openSubMip(scenarios: readonly System[]): SubMip {
    const { settings, tuning } = this.request;
    const subMip = buildSubMip(this.highs, scenarios, settings.rules, this.limits, tuning);
    const { cost, rowLower } = subMip.model.milp;
    this.log(
      `Model of ${cost.length} columns and ${rowLower.length} rows, with ${subMip.decisions.length} open decisions and ${this.limits.length} line limits`,
    );
    if (this.multipliers) subMip.relaxation.startAt(this.multipliers.rowDuals(subMip.model));
    return subMip;
  }

  closeSubMip(subMip: SubMip): void {
    this.keepLimits(subMip);
    subMip.relaxation.dispose();
  }

  /** Remembers the line limits that a model has gained, for later models and for the next solve. */
  keepLimits({ model }: SubMip): void {
    this.addLimits(namedLimits(model));
  }

  addLimits(limits: readonly NamedLimit[]): void {
    const keyOf = ({ scenario, table, name, contingency, step, direction }: NamedLimit): string =>
      JSON.stringify([scenario, table, name, contingency, step, direction]);
    const all = [...this.limits, ...limits];
    this.limits = [...new Map(all.map((limit) => [keyOf(limit), limit])).values()];
    this.report({ kind: "hints", hints: { limits: this.limits } });
  }
}
