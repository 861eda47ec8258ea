// The categories that a schedule's cost is added up in.
import { KIND_IDS, KINDS, type DeviceCostId } from "../system/kinds/kinds.ts";

const PENALTIES = {
  shed: "Shed load penalty",
  surplus: "Surplus penalty",
  shortfall: "Reserve shortfall penalty",
  overflow: "Line overload penalty",
  interfaceOverflow: "Interface overflow penalty",
};

export type PenaltyId = keyof typeof PENALTIES;

/** In $. The categories add up to the total cost, so revenue is negative. */
export type Costs = Record<DeviceCostId | "investment" | PenaltyId, number>;

export const COST_KINDS = [
  ...KIND_IDS.map((kind) => KINDS[kind].costs),
  { investment: "Investment" },
  PENALTIES,
]
  .flatMap((labels) => Object.entries(labels))
  .map(([kind, label]) => ({
    kind: kind as keyof Costs,
    label,
    penalty: kind in PENALTIES || undefined,
  }));

export const costsBy = (amount: (kind: keyof Costs) => number): Costs =>
  Object.fromEntries(COST_KINDS.map(({ kind }) => [kind, amount(kind)])) as Costs;

export const totalCost = (costs: Costs): number =>
  COST_KINDS.reduce((sum, { kind }) => sum + costs[kind], 0);

export const meanCosts = (all: readonly Costs[], weights: readonly number[]): Costs =>
  costsBy((kind) => all.reduce((sum, costs, s) => sum + weights[s] * costs[kind], 0));
