import { useCallback, useMemo, type ReactNode } from "react";
import { capacityFactor, deviceTotals, hoursOf } from "../../../schedule/analysis/device-totals.ts";
import type { ScenarioResult } from "../../../schedule/analysis/scenario-result.ts";
import { settling } from "../../../schedule/analysis/settlement.ts";
import { unitTotals } from "../../../schedule/analysis/units.ts";
import { expectedRows, partsOf } from "../../../schedule/analysis/weighted.ts";
import {
  formatCount,
  formatMoney,
  formatNumber,
  formatPercent,
} from "../../../study/wording/format.ts";
import type { Member } from "../../../system/groups.ts";
import { useWork } from "../money/use-work.ts";
import { Figures } from "../parts/Figures.tsx";

const mwh = (energy: number): string => `${formatNumber(energy, 1)} MWh`;

/** What one device of any kind did, cost and earned. */
export function DeviceFigures({
  result,
  table,
  row,
}: Member & { readonly result: ScenarioResult }): ReactNode {
  const parts = useMemo(() => partsOf(result), [result]);
  const [totals] = expectedRows(
    parts,
    (own) => [deviceTotals(own)[table][row]],
    () => "",
  );
  const settled = useWork(
    useCallback(
      function* () {
        return { parts, settlement: yield* settling(parts, "usual") };
      },
      [parts],
    ),
  );
  const settlement = settled?.parts === parts ? settled.settlement : undefined;
  const money = settlement?.devices.filter(({ kind }) => kind === table)[row];
  const { outputMWh, withdrawnMWh, energyMWh, availableMWh, curtailedMWh, cost } = totals;
  const unit = table === "thermal" ? unitTotals(result)[row] : undefined;
  const factor = capacityFactor(totals, hoursOf(result));
  const hoursOn = ((unit?.stepsOn ?? 0) * result.system.stepMinutes) / 60;
  const onlyBuys = factor === null && withdrawnMWh > 0;
  return (
    <Figures
      figures={[
        table === "storage"
          ? { label: "Discharged", value: mwh(outputMWh), detail: `${mwh(withdrawnMWh)} charged` }
          : {
              label: onlyBuys ? "Withdrawn" : "Energy",
              value: mwh(onlyBuys ? withdrawnMWh : energyMWh),
              detail:
                unit && `on for ${formatNumber(hoursOn)} h, ${formatCount(unit.starts, "start")}`,
            },
        factor !== null && {
          label: "Capacity factor",
          value: formatPercent(factor, 1),
          detail: `of ${formatNumber(totals.capacityMW)} MW`,
        },
        availableMWh > 0 && {
          label: "Curtailed",
          value: mwh(curtailedMWh),
          detail: `${formatPercent(curtailedMWh / availableMWh, 1)} of what was available`,
        },
        totals.fuelMMBtu > 0 && {
          label: "CO₂",
          value: `${formatNumber(totals.co2Tonnes, 1)} t`,
          detail: `${formatNumber(totals.fuelMMBtu, 0)} MMBtu burnt`,
        },
        onlyBuys
          ? { label: "Value of its bid", value: formatMoney(-cost) }
          : {
              label: "Cost",
              value: formatMoney(cost),
              detail:
                unit &&
                unit.capacity > 0 &&
                `${formatNumber(unit.fullLoadCost)} $/MWh at full output`,
            },
        money && {
          label: onlyBuys ? "Payment" : "Revenue",
          value: formatMoney(onlyBuys ? -money.revenue : money.revenue),
          detail: unit
            ? `${formatMoney(money.reserveRevenue)} of it from reserves`
            : table === "storage" && "after paying to charge",
        },
        money &&
          Math.abs(money.penaltyPriceRevenue) >= 0.005 && {
            label: "At penalty prices",
            value: formatMoney((onlyBuys ? -1 : 1) * money.penaltyPriceRevenue),
            detail: `part of the ${onlyBuys ? "payment" : "revenue"}`,
          },
        money && {
          label: "Profit",
          value: formatMoney(money.profit),
          tone: money.profit <= -0.005 ? "warning" : undefined,
          detail: "at marginal prices",
        },
      ]}
    />
  );
}
