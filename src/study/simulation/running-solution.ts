// The day-ahead schedule so far, for charts that fill in while a simulation runs.
import { audit } from "../../schedule/audit.ts";
import { costsBy, totalCost } from "../../schedule/costs.ts";
import type { Rules } from "../../schedule/schedule.ts";
import { joinTables } from "../../schedule/tables.ts";
import type { Costs, Penalty, Solution, Verdict } from "../../schedule/verdict.ts";
import type { System } from "../../system/system.ts";
import { joinKept } from "./join.ts";
import { windowsOf } from "./solve-window.ts";
import { INITIAL, statesAfter, type State } from "./state.ts";
import type { FinishedWindow } from "./types.ts";

const sumOf = (all: readonly Costs[]): Costs =>
  costsBy((kind) => all.reduce((sum, costs) => sum + costs[kind], 0));

/**
 * Audits each window once, as it comes. Penalties are listed window by window, and a flexiramp
 * shortfall in a window's last step is missed, so the final result is `dayAheadResult`'s.
 */
export class RunningSolution {
  private readonly windows: FinishedWindow[] = [];
  private readonly verdicts: Verdict[] = [];
  private readonly penalties: Penalty[] = [];
  private states: readonly State[];

  constructor(
    private readonly scenarios: readonly System[],
    private readonly rules: Rules,
  ) {
    this.states = scenarios.map(() => INITIAL);
  }

  add(window: FinishedWindow): void {
    const { from, to } = window;
    const systems = windowsOf(this.scenarios, from, to, this.states);
    const verdict = audit(systems, window.schedules, this.rules);
    this.states = statesAfter(systems, window, to - from);
    this.windows.push(window);
    this.verdicts.push(verdict);
    for (const { place, steps, ...penalty } of verdict.penalties) {
      const step = from + (place.step ?? 0);
      this.penalties.push({
        ...penalty,
        place: { ...place, step },
        steps: steps.map((t) => from + t),
      });
    }
  }

  /** Copies every table, so it takes time in step with the steps that are done. */
  solution(): Solution | undefined {
    const { windows, verdicts } = this;
    if (windows.length === 0) return undefined;
    const { schedules, prices } = joinKept(windows);
    const costs = sumOf(verdicts.map((verdict) => verdict.costs));
    const outcomes = joinTables(verdicts.map((verdict) => verdict.outcomes)).map((outcome, s) => ({
      ...outcome,
      costs: sumOf(verdicts.map((verdict) => verdict.outcomes[s].costs)),
    }));
    const penalties = this.penalties.toSorted((a, b) => b.cost - a.cost);
    const { warnings } = verdicts[0];
    return {
      schedules,
      prices,
      verdict: { violations: [], cost: totalCost(costs), costs, penalties, outcomes, warnings },
    };
  }
}
