// The few figures that head a result.
import { penaltyPrices } from "../../schedule/analysis/penalty-prices.ts";
import { summarise } from "../../schedule/analysis/summary.ts";
import { counted } from "../../instance/wording.ts";
import { clockTime } from "../../instance/time.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import { totalCost } from "../../schedule/costs.ts";
import { isUnfinished, type SolvedCase, type ScenarioChoice } from "../solved-case.ts";
import { describeWindows } from "./simulation-wording.ts";
import { formatNumber, formatMoney, formatSeconds } from "./format.ts";
import { withoutPenaltiesFigure } from "./price-figures.ts";
import { statusOf, formatGap, type Tone } from "./run-wording.ts";

export interface HeadlineFigure {
  readonly label: string;
  readonly value: string;
  readonly tone?: Tone;
  readonly detail: string | false;
  /** Whether the detail is bad news, such as shed load. */
  readonly alarming?: boolean;
  /** The bus and the step of the highest price, where the detail names it. */
  readonly peak?: { readonly bus: number; readonly step: number };
}

const mwh = (energy: number): string => `${formatNumber(energy, energy < 100 ? 1 : 0)} MWh`;

export function headlineFigures(
  run: SolvedCase,
  scenario: ScenarioChoice,
  result: ScenarioResult,
): HeadlineFigure[] {
  const { system, outcome } = result;
  const { gap, bound, seconds, solution, objective, simulation, realTime } = run.result;
  const summary = summarise(result);
  const { served, shed, available, curtailed, starts, unitsUsed, peak, meanPrice } = summary;
  const status = statusOf(run);
  const broken = solution?.verdict.violations.length ?? 0;
  const several = run.files.length > 1;
  const timed = run.origin.kind === "solve" && run.number > 0;
  const isPenalty = peak && penaltyPrices(result)?.lmp[peak.bus][peak.step];
  const figures: (HeadlineFigure | false | undefined)[] = [
    {
      label: isUnfinished(run) ? "Cost so far" : several ? "Expected cost" : "Total cost",
      value: formatMoney(objective ?? NaN),
      detail:
        several && scenario !== "expected"
          ? `this scenario ${formatMoney(totalCost(outcome.costs), 0)}`
          : bound !== null && `bound ${formatMoney(bound, Math.abs(bound) < 1e6 ? 2 : 0)}`,
    },
    {
      label: "Status",
      value: status.text,
      tone: status.tone,
      detail: [
        simulation && describeWindows(simulation.windows),
        gap !== null && `gap ${formatGap(gap)}`,
        timed && formatSeconds(seconds),
      ]
        .filter(Boolean)
        .join(" · "),
    },
    {
      label: "Audit",
      value: broken > 0 ? "Failed" : "Passed",
      tone: broken > 0 ? "error" : "success",
      detail:
        broken > 0
          ? counted(broken, "violation")
          : realTime
            ? "window by window"
            : "no rule broken",
    },
    {
      label: "Energy served",
      value: mwh(served),
      detail: shed > 0.005 ? `${mwh(shed)} shed` : "none shed",
      alarming: shed > 0.005,
    },
    available > 0 && {
      label: "Curtailed",
      value: mwh(curtailed),
      detail: `of ${mwh(available)}`,
    },
    {
      label: "Starts",
      value: formatNumber(starts),
      detail: `${formatNumber(unitsUsed)} of ${counted(system.thermal.length, "unit")} run`,
    },
    peak && {
      label: "Mean price",
      value: `${formatNumber(meanPrice ?? NaN)} $/MWh`,
      detail: `${isPenalty ? "penalty" : "peak"} ${formatNumber(peak.price)} at ${clockTime(peak.step, system)}`,
      peak,
    },
    withoutPenaltiesFigure(result),
  ];
  return figures.filter((figure) => !!figure);
}
