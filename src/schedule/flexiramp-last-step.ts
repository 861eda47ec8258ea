// Flexiramp is room to move into the next step, so the last step asks for none and limits no offer.
// UnitCommitment.jl's validator wants the amount covered there all the same.
import { at, type System } from "../system/system.ts";
import { mapTable } from "./analysis/steps.ts";
import type { Schedule, StepTable } from "./schedule.ts";
import type { Outcome } from "./verdict.ts";

/**
 * Copies for a solution file. The eligible units that are on share the last step's amount, or all
 * of them if none is on. Only a product without any unit falls short.
 */
export function coverLastStep(
  { reserves, thermal, steps }: System,
  schedule: Schedule,
  outcome: Outcome,
): [Schedule, Outcome] {
  const last = steps - 1;
  const uncovered = reserves.map(() => 0);
  const inLastStep = (table: StepTable, value: (row: number) => number): StepTable =>
    mapTable(table, (old, row, t) => (t === last ? value(row) : old));
  const offers = schedule.offers.map((offer, product) => {
    if (reserves[product].type !== "flexiramp") return offer;
    const amount = at(reserves[product].amount, last);
    const eligible = offer.units.filter((g) => thermal[g].reserves.includes(product));
    const running = eligible.filter((g) => schedule.isOn[g][last] > 0.5);
    const sharers = new Set(running.length > 0 ? running : eligible);
    if (sharers.size === 0) uncovered[product] = amount;
    const share = (row: number): number =>
      sharers.has(offer.units[row]) ? amount / sharers.size : 0;
    return { ...offer, up: inLastStep(offer.up, share), down: inLastStep(offer.down, share) };
  });
  const [shortfallUp, shortfallDown] = [outcome.shortfallUp, outcome.shortfallDown].map((table) =>
    inLastStep(table, (product) => uncovered[product] || table[product][last]),
  );
  return [
    { ...schedule, offers },
    { ...outcome, shortfallUp, shortfallDown },
  ];
}

/** Takes the last step's flexiramp offers out of a schedule just read, since they hold nothing. */
export function clearLastStep({ reserves, steps }: System, { offers }: Schedule): void {
  offers.forEach(({ up, down }, product) => {
    if (reserves[product].type !== "flexiramp") return;
    for (const row of [...up, ...down]) row[steps - 1] = 0;
  });
}
