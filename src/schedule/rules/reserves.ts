import { RESERVE, THERMAL } from "../../instance/fields.ts";
import { at, type Reserve, type System, type ThermalUnit } from "../../system/system.ts";
import { mw } from "../amounts.ts";
import { stepTable, type Schedule, type StepTable } from "../schedule.ts";
import type { Outcome } from "../verdict.ts";
import { TOLERANCE, type Device, type Ledger, type Rule } from "./ledger.ts";

type Side = "up" | "down";

const ELIGIBILITY: Rule = { name: "reserve eligibility", field: THERMAL.reserves };
const NOT_NEGATIVE: Rule = { name: "spinning offer", field: THERMAL.reserves };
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

function checkRequirement(
  ledger: Ledger,
  product: number,
  side: Side,
  shortfall: Float64Array,
): void {
  const { system } = ledger;
  const { name, type, amount, penalty } = system.reserves[product];
  const offers = ledger.schedule.offers[product];
  const steps = type === "spinning" ? system.steps : system.steps - 1;
  for (let t = 0; t < steps; t++) shortfall[t] = at(amount, t);
  offers.units.forEach((g, i) => {
    const device: Device = { table: "thermal", name: system.thermal[g].name };
    const eligible = system.thermal[g].reserves.includes(product);
    for (let t = 0; t < steps; t++) {
      const offer = offers[side][i][t];
      if (type === "spinning") ledger.atLeast(device, NOT_NEGATIVE, t, offer, 0);
      if (eligible) shortfall[t] -= offer;
      else if (Math.abs(offer) > TOLERANCE) {
        ledger.violate(
          device,
          ELIGIBILITY,
          t,
          Math.abs(offer),
          `it offers ${mw(offer)} to ${name}`,
        );
      }
    }
  });
  shortfall.forEach((missing, t) => (shortfall[t] = missing < 1e-7 ? 0 : missing));
  ledger.charge(
    { table: "reserves", name },
    {
      kind: "shortfall",
      name: "reserve requirement",
      field: RESERVE.amount,
      amounts: shortfall,
      penalty: (t) => at(penalty, t),
      describe: (short) => `is short by ${short}${type === "spinning" ? "" : ` ${side}wards`}`,
    },
  );
}

/** Eligibility, requirements and flexiramp levels. Spinning headroom is a rule of the output. */
export function checkReserves(ledger: Ledger): Pick<Outcome, "shortfallUp" | "shortfallDown"> {
  const { reserves, steps } = ledger.system;
  const shortfallUp = stepTable(reserves.length, steps);
  const shortfallDown = stepTable(reserves.length, steps);
  reserves.forEach(({ type }, product) => {
    checkRequirement(ledger, product, "up", shortfallUp[product]);
    if (type === "flexiramp") checkRequirement(ledger, product, "down", shortfallDown[product]);
  });
  checkFlexirampLevels(ledger, "up");
  checkFlexirampLevels(ledger, "down");
  return { shortfallUp, shortfallDown };
}
