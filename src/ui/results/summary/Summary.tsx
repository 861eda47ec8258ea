import { type ReactNode } from "react";
import { clockTime } from "../../../instance/time.ts";
import { summarise, totalCost } from "../../../schedule/analysis/summary.ts";
import { select, setStep, showSection } from "../../../state/screen/view.ts";
import { formatGap, statusOf } from "../../../study/wording/run-wording.ts";
import {
  formatCount,
  formatMoney,
  formatNumber,
  formatSeconds,
} from "../../../study/wording/format.ts";
import { Figures } from "../parts/Figures.tsx";
import type { Shown } from "../shown.ts";

const mwh = (energy: number): string => `${formatNumber(energy, energy < 100 ? 1 : 0)} MWh`;

export function Summary({ run, scenario, result }: Shown): ReactNode {
  const { system, outcome } = result;
  const { gap, bound, seconds, solution, objective } = run.result;
  const summary = summarise(result);
  const { served, shed, available, curtailed, starts, unitsUsed, peak, meanPrice } = summary;
  const status = statusOf(run);
  const broken = solution?.verdict.violations.length ?? 0;
  const several = run.files.length > 1;
  const timed = run.origin.kind === "solve" && run.number > 0;
  const showPeak = (): void => {
    if (!peak) return;
    setStep(peak.step);
    select({ table: "buses", names: [system.buses[peak.bus].name] });
    showSection("results", "prices");
  };
  return (
    <Figures
      figures={[
        {
          label: several ? "Expected cost" : "Total cost",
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
          detail: [gap !== null && `gap ${formatGap(gap)}`, timed && formatSeconds(seconds)]
            .filter(Boolean)
            .join(" · "),
        },
        {
          label: "Audit",
          value: broken > 0 ? "Failed" : "Passed",
          tone: broken > 0 ? "error" : "success",
          detail: broken > 0 ? formatCount(broken, "violation") : "no rule broken",
        },
        {
          label: "Energy served",
          value: mwh(served),
          detail:
            shed > 0.005 ? <span className="error tone-icon">{mwh(shed)} shed</span> : "none shed",
        },
        available > 0 && {
          label: "Curtailed",
          value: mwh(curtailed),
          detail: `of ${mwh(available)}`,
        },
        {
          label: "Starts",
          value: formatNumber(starts),
          detail: `${formatNumber(unitsUsed)} of ${formatCount(system.thermal.length, "unit")} run`,
        },
        peak && {
          label: "Mean price",
          value: `${formatNumber(meanPrice ?? NaN)} $/MW`,
          detail: (
            <button type="button" className="link" onClick={showPeak}>
              peak {formatNumber(peak.price)} at {clockTime(peak.step, system)}
            </button>
          ),
        },
      ]}
    />
  );
}
