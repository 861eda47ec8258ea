// The day-ahead schedule so far, for charts that fill in while a simulation runs.
import { audit } from "../../schedule/audit.ts";
import { costsBy, totalCost } from "../../schedule/costs.ts";
import { unpack } from "../../schedule/packed.ts";
import type { Rules } from "../../schedule/schedule.ts";
import { emptyTables, fillTables, firstSteps } from "../../schedule/tables.ts";
import type { Costs, Outcome, Penalty, Solution } from "../../schedule/verdict.ts";
import type { System } from "../../system/system.ts";
import { Joiner, stepsOf } from "../../solve/windows/kept.ts";
import { INITIAL, statesAfter, type State, windowsOf } from "../../solve/windows/state.ts";
import type { FinishedWindow, UnpackedWindow } from "./types.ts";

const sumOf = (all: readonly Costs[]): Costs =>
  costsBy((kind) => all.reduce((sum, costs) => sum + costs[kind], 0));

/**
 * Audits each window once, as it comes. Penalties are listed window by window, and a flexiramp
 * shortfall in a window's last step is missed, so the final result is `dayAheadResult`'s.
 */
export class RunningSolution {
  private readonly joiner: Joiner;
  /** As long as the whole horizon, and filled as far as the windows go. */
  private outcomes: readonly Outcome[] | undefined;
  /** For each window, in all and by scenario. */
  private readonly costs: { readonly all: Costs; readonly own: readonly Costs[] }[] = [];
  private readonly penalties: Penalty[] = [];
  private warnings: readonly string[] = [];
  private states: readonly State[];

  constructor(
    private readonly scenarios: readonly System[],
    private readonly rules: Rules,
  ) {
    this.joiner = new Joiner(scenarios[0].steps);
    this.states = scenarios.map(() => INITIAL);
  }

  add(finished: FinishedWindow): void {
    const window = unpack<UnpackedWindow>(finished);
    const { from, to, schedules } = window;
    const systems = windowsOf(this.scenarios, from, to, this.states);
    const { costs, outcomes, penalties, warnings } = audit(systems, schedules, this.rules);
    this.joiner.add(window);
    fillTables((this.outcomes ??= emptyTables(outcomes, this.scenarios[0].steps)), outcomes, from);
    this.states = statesAfter(systems, window, to - from);
    this.costs.push({ all: costs, own: outcomes.map((outcome) => outcome.costs) });
    this.warnings = warnings;
    for (const { place, steps, ...penalty } of penalties) {
      const step = from + (place.step ?? 0);
      this.penalties.push({
        ...penalty,
        place: { ...place, step },
        steps: steps.map((t) => from + t),
      });
    }
  }

  /** It copies no table, so the solutions that the charts still hold take no memory of their own. */
  solution(): Solution | undefined {
    if (!this.outcomes) return undefined;
    const { schedules, prices } = this.joiner.joined();
    const outcomes = firstSteps(this.outcomes, stepsOf({ schedules }));
    const costs = sumOf(this.costs.map(({ all }) => all));
    return {
      schedules,
      prices,
      verdict: {
        violations: [],
        cost: totalCost(costs),
        costs,
        penalties: this.penalties.toSorted((a, b) => b.cost - a.cost),
        outcomes: outcomes.map((outcome, s) => ({
          ...outcome,
          costs: sumOf(this.costs.map(({ own }) => own[s])),
        })),
        warnings: this.warnings,
      },
    };
  }
}
