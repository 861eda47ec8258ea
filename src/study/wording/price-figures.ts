// The few figures that head the prices and the flows of a result.
import { clockTime } from "../../instance/time.ts";
import { lineLoadings, rankLimits } from "../../schedule/analysis/lines.ts";
import {
  penaltyPrices,
  priceName,
  withoutPenalties,
} from "../../schedule/analysis/penalty-prices.ts";
import { SAME_PRICE } from "../../schedule/analysis/price-gap.ts";
import { meanPrice, priceSpread } from "../../schedule/analysis/prices.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import { largest } from "../../schedule/analysis/steps.ts";
import type { Prices } from "../../schedule/schedule.ts";
import { formatCount, formatNumber } from "./format.ts";
import { groupTitle } from "../../system/groups.ts";

export interface TimedFigure {
  readonly label: string;
  readonly value: string;
  readonly detail?: string;
  /** The step that the detail names. */
  readonly step?: number;
}

const perMWh = (price: number): string => `${formatNumber(price)} $/MWh`;

const shareOfSteps = (count: number, steps: number): string =>
  `${formatNumber(count)} of ${formatCount(steps, "step")}`;

/** To stand beside a mean price. None unless a penalty sets a price. */
export function withoutPenaltiesFigure(
  result: ScenarioResult,
): (TimedFigure & { readonly detail: string }) | undefined {
  const without = withoutPenalties(result);
  return (
    without && {
      label: "Without penalty prices",
      value: without.meanPrice === null ? "–" : perMWh(without.meanPrice),
      detail: `left out in ${shareOfSteps(without.steps, result.system.steps)}`,
    }
  );
}

export function priceFigures(result: ScenarioResult, prices: Prices): TimedFigure[] {
  const { system } = result;
  const { lowest, highest } = priceSpread(result, prices.lmp);
  const gaps = highest.map((price, t) => price - lowest[t]);
  const penalties = penaltyPrices(result, prices);
  const extreme = (label: string, values: Float64Array, sign: 1 | -1): TimedFigure => {
    const step = values.indexOf(sign * largest(values.map((price) => sign * price)));
    const bus = prices.lmp.reduce(
      (best, row, b) => (sign * row[step] > sign * prices.lmp[best][step] ? b : best),
      0,
    );
    const place = gaps[step] > SAME_PRICE ? `, ${groupTitle("bus", system.buses[bus].name)}` : "";
    return {
      label: priceName(label, penalties?.lmp[bus][step]),
      value: perMWh(values[step]),
      detail: clockTime(step, system) + place,
      step,
    };
  };
  const figures: TimedFigure[] = [
    {
      label: "Mean price",
      value: perMWh(meanPrice(result, prices.lmp)),
      detail: "weighted by load",
    },
  ];
  const without = withoutPenaltiesFigure(result);
  if (without) figures.push(without);
  figures.push(extreme("Highest", highest, 1), extreme("Lowest", lowest, -1));
  if (system.buses.length === 1) return figures;
  const parted = gaps.filter((gap) => gap > SAME_PRICE).length;
  const widest = gaps.indexOf(largest(gaps));
  return [
    ...figures,
    parted === 0
      ? { label: "Buses differ", value: "Never", detail: "one price in each step" }
      : {
          label: "Buses differ in",
          value: shareOfSteps(parted, system.steps),
          detail: `by up to ${perMWh(gaps[widest])}`,
          step: widest,
        },
  ];
}

/** Without `withLimits`, as for expected values, it says nothing of the limits that bind. */
export function flowFigures(result: ScenarioResult, withLimits: boolean): TimedFigure[] {
  const { system, prices } = result;
  const fullest = lineLoadings(result).at(0);
  const limits = withLimits ? rankLimits(result) : [];
  const figures: TimedFigure[] = [];
  if (prices && limits.length > 0) {
    const steps = new Set(prices.limits.map(({ step }) => step));
    const [{ label, worst }] = limits;
    figures.push(
      {
        label: "Congested in",
        value: shareOfSteps(steps.size, system.steps),
        detail: `at ${formatCount(limits.length, "limit")}`,
      },
      {
        label: "Costliest limit",
        value: label,
        detail: `${perMWh(worst.shadowPrice)} at ${clockTime(worst.step, system)}`,
        step: worst.step,
      },
    );
  }
  if (fullest) {
    const step = fullest.values.indexOf(fullest.peak);
    figures.push({
      label: "Highest loading",
      value: `${formatNumber(fullest.peak, 1)}%`,
      detail: `${fullest.name} at ${clockTime(step, system)}`,
      step,
    });
  }
  return figures;
}
