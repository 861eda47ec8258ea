import { RESERVE, THERMAL } from "../../instance/fields.ts";
import { chainOf } from "../../system/reserve-chains.ts";
import { at, type Reserve, type System, type ThermalUnit } from "../../system/system.ts";
import { mw } from "../amounts.ts";
import { stepTable, type Schedule, type StepTable } from "../schedule.ts";
import type { Outcome } from "../verdict.ts";
import { TOLERANCE, type Device, type Ledger, type Rule } from "./ledger.ts";

const SIDES = ["up", "down"] as const;
type Side = (typeof SIDES)[number];

const ELIGIBILITY: Rule = { name: "reserve eligibility", field: THERMAL.reserves };
const NON_SPINNING: Rule = { name: "non-spinning capacity", field: THERMAL.nonSpinning };
const FLEXIRAMP: Record<Side, Rule> = {
  up: { name: "up-flexiramp", field: THERMAL.reserves },
  down: { name: "down-flexiramp", field: THERMAL.reserves },
};

/** Each thermal unit's offers, summed over the products of one type. */
export function totalOffers(
  system: System,
  schedule: Schedule,
  type: Reserve["type"],
  side: Side,
): StepTable {
  const totals = stepTable(system.thermal.length, system.steps);
  schedule.offers.forEach((offers, product) => {
    if (system.reserves[product].type !== type) return;
    offers.units.forEach((g, i) => offers[side][i].forEach((offer, t) => (totals[g][t] += offer)));
  });
  return totals;
}

/** The outputs that a unit could be sent to in the step after `t` (Wang and Hobbs 2016). */
export function flexirampRange(
  unit: ThermalUnit,
  isOn: Float64Array,
  power: number,
  t: number,
): [number, number] {
  const [now, next] = [isOn[t] > 0.5, isOn[t + 1] > 0.5];
  if (!next) return [0, now ? power : 0];
  const stopsAfterNext = t + 2 < isOn.length && isOn[t + 2] < 0.5;
  return [
    Math.max(at(unit.minPower, t + 1), now ? power - unit.rampDown : -Infinity),
    Math.min(
      at(unit.maxPower, t + 1),
      now ? power + unit.rampUp : unit.startupLimit,
      stopsAfterNext ? unit.shutdownLimit : Infinity,
    ),
  ];
}

function checkFlexirampLevels(ledger: Ledger, side: Side): void {
  const { system, schedule } = ledger;
  const totals = totalOffers(system, schedule, "flexiramp", side);
  system.thermal.forEach((unit, g) => {
    if (!unit.reserves.some((product) => system.reserves[product].type === "flexiramp")) return;
    const device: Device = { table: "thermal", name: unit.name };
    for (let t = 0; t < system.steps - 1; t++) {
      const power = schedule.production[g][t];
      const [least, most] = flexirampRange(unit, schedule.isOn[g], power, t);
      const level = side === "up" ? power + totals[g][t] : power - totals[g][t];
      ledger.atLeast(device, FLEXIRAMP[side], t, level, least);
      ledger.atMost(device, FLEXIRAMP[side], t, level, most);
    }
  });
}

/** A unit that is off may offer up to its non-spinning capacity, and one that is on nothing. */
function checkNonSpinning(ledger: Ledger): void {
  const { system, schedule } = ledger;
  if (system.reserves.every(({ type }) => type !== "non-spinning")) return;
  const totals = totalOffers(system, schedule, "non-spinning", "up");
  system.thermal.forEach(({ name, nonSpinning }, g) => {
    const device: Device = { table: "thermal", name };
    totals[g].forEach((offer, t) => {
      if (schedule.isOn[g][t] < 0.5) ledger.atMost(device, NON_SPINNING, t, offer, nonSpinning);
      else if (offer > TOLERANCE)
        ledger.violate(device, NON_SPINNING, t, offer, `it offers ${mw(offer)} while it is on`);
    });
  });
}

/** Flexiramp is room to move into the next step, so it asks for nothing in the last. */
const stepsOf = ({ type }: Reserve, { steps }: System): number =>
  type === "flexiramp" ? steps - 1 : steps;

/** Checks who offers to a product, and returns the sum of the eligible units' offers by step. */
function checkOffers(ledger: Ledger, product: number, side: Side): Float64Array {
  const { system } = ledger;
  const reserve = system.reserves[product];
  const { name, type } = reserve;
  const offers = ledger.schedule.offers[product];
  const notNegative: Rule = { name: `${type} offer`, field: THERMAL.reserves };
  const offered = new Float64Array(stepsOf(reserve, system));
  offers.units.forEach((g, i) => {
    const device: Device = { table: "thermal", name: system.thermal[g].name };
    const eligible = system.thermal[g].reserves.includes(product);
    for (let t = 0; t < offered.length; t++) {
      const offer = offers[side][i][t];
      if (type !== "flexiramp") ledger.atLeast(device, notNegative, t, offer, 0);
      if (eligible) offered[t] += offer;
      else if (Math.abs(offer) > TOLERANCE)
        ledger.violate(
          device,
          ELIGIBILITY,
          t,
          Math.abs(offer),
          `it offers ${mw(offer)} to ${name}`,
        );
    }
  });
  return offered;
}

/** `shortfall` comes in as the negative of all that counts towards the product. */
function checkRequirement(
  ledger: Ledger,
  product: number,
  side: Side,
  shortfall: Float64Array,
): void {
  const reserve = ledger.system.reserves[product];
  const { name, type, amount, penalty } = reserve;
  for (let t = 0; t < stepsOf(reserve, ledger.system); t++) shortfall[t] += at(amount, t);
  shortfall.forEach((missing, t) => (shortfall[t] = missing < 1e-7 ? 0 : missing));
  ledger.charge(
    { table: "reserves", name },
    {
      kind: "shortfall",
      name: "reserve requirement",
      field: RESERVE.amount,
      amounts: shortfall,
      penalty: (t) => at(penalty, t),
      describe: (short) => `is short by ${short}${type === "flexiramp" ? ` ${side}wards` : ""}`,
    },
  );
}

/** Eligibility, requirements, non-spinning capacity and flexiramp levels. Spinning headroom is a rule of the output. */
export function checkReserves(ledger: Ledger): Pick<Outcome, "shortfallUp" | "shortfallDown"> {
  const { reserves, steps } = ledger.system;
  const shortfallUp = stepTable(reserves.length, steps);
  const shortfallDown = stepTable(reserves.length, steps);
  const shortfalls = { up: shortfallUp, down: shortfallDown };
  const requirements = reserves.flatMap(({ type }, product) =>
    (type === "flexiramp" ? SIDES : SIDES.slice(0, 1)).map((side) => ({ product, side })),
  );
  for (const { product, side } of requirements) {
    const offered = checkOffers(ledger, product, side);
    for (const served of chainOf(reserves, product))
      offered.forEach((offer, t) => (shortfalls[side][served][t] -= offer));
  }
  for (const { product, side } of requirements)
    checkRequirement(ledger, product, side, shortfalls[side][product]);
  checkNonSpinning(ledger);
  checkFlexirampLevels(ledger, "up");
  checkFlexirampLevels(ledger, "down");
  return { shortfallUp, shortfallDown };
}
