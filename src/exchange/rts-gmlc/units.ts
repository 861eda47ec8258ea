// A row of `gen.csv` as a thermal unit, a profiled unit or a storage unit.
import { tidy } from "../../instance/edits/series.ts";
import { FUEL, PROFILED, STORAGE, THERMAL } from "../../instance/fields.ts";
import { costsFromFuel } from "../../instance/fuel-costs.ts";
import type { SourceRecord } from "./folder.ts";

export type Fields = Record<string, unknown>;

const KG_PER_LB = 0.45359237;
/** A start time of this many hours says that the unit has no such start. */
const NEVER = 9999;

/** Products and shares of the source's figures have far more digits than it means. */
export const rounded = (value: number, digits = 3): number =>
  Math.round(value * 10 ** digits) / 10 ** digits;

const wholeHours = (hours: number): number => Math.max(1, Math.ceil(hours));

/** The fuels of the thermal units. A fuel that units buy at two prices becomes two. */
export class Fuels {
  private readonly fuels = new Map<string, { name: string; price: number; co2: number }>();

  /** Returns the fuel under its first spelling, with the emissions of its first unit. */
  add(name: string, price: number, co2: number): { name: string; co2: number } {
    const key = name.normalize("NFKC").toLowerCase();
    const known = this.fuels.get(key) ?? { name, price, co2 };
    if (known.price !== price) return this.add(`${known.name} at ${price}`, price, co2);
    this.fuels.set(key, known);
    return known;
  }

  section(): Map<string, Fields> {
    return new Map(
      Array.from(this.fuels.values(), ({ name, price, co2 }) => [
        name,
        { [FUEL.price.key]: price, [FUEL.co2.key]: co2 },
      ]),
    );
  }
}

/** Heat rates are in Btu/kWh: the average up to the first point, and then each segment's own. */
function fuelCurveOf(unit: SourceRecord): { mw: number[]; fuelCurve: number[] } {
  const [mw, fuelCurve]: number[][] = [[], []];
  let [output, fuel] = [0, 0];
  for (let k = 0; k === 0 || unit.table.find(`Output_pct_${k}`) !== undefined; k++) {
    const share = k === 0 ? unit.number("Output_pct_0") : unit.optional(`Output_pct_${k}`);
    if (share === undefined) continue;
    if (share > 1)
      unit.fail(`Output_pct_${k}`, `it is a share of "PMax MW", so at most 1, not ${share}`);
    const next = rounded(share * unit.number("PMax MW"));
    if (next < output) unit.fail(`Output_pct_${k}`, "the points of the curve must rise");
    if (k > 0 && next === output) continue;
    fuel += ((next - output) * unit.number(k === 0 ? "HR_avg_0" : `HR_incr_${k}`)) / 1000;
    output = next;
    mw.push(output);
    fuelCurve.push(fuel);
  }
  return { mw, fuelCurve };
}

/** The fuel of each start by its delay, hottest first. Where delays are equal, the colder wins. */
function startsOf(unit: SourceRecord, downtime: number): Map<number, number> {
  const heat = (tier: string): number => unit.number(`Start Heat ${tier} MBTU`);
  const tiers = ["Warm", "Cold"].filter(
    (tier) => (unit.optional(`Start Time ${tier} Hr`) ?? NEVER) < NEVER,
  );
  if (tiers.length === 0 || unit.text("Unit Type").toUpperCase() === "NUCLEAR")
    return new Map([[downtime, heat("Cold")]]);
  const starts = new Map([[downtime, heat("Hot")]]);
  let delay = downtime;
  for (const tier of tiers) {
    delay = Math.max(delay, Math.ceil(unit.number(`Start Time ${tier} Hr`)));
    starts.set(delay, heat(tier));
  }
  return starts;
}

export function thermalUnit(
  unit: SourceRecord,
  hours: number,
  fuels: Fuels,
  reserves: readonly string[],
): Fields {
  const { mw, fuelCurve } = fuelCurveOf(unit);
  const [uptime, downtime] = ["Up", "Down"].map((way) =>
    wholeHours(unit.number(`Min ${way} Time Hr`)),
  );
  const starts = startsOf(unit, downtime);
  const startupFuel = [...starts.values()];
  const price = unit.number("Fuel Price $/MMBTU");
  const co2 = rounded((unit.optional("Emissions CO2 Lbs/MMBTU") ?? 0) * KG_PER_LB);
  const fuel = fuels.add(unit.text("Fuel"), price, co2);
  const [variableOm = 0, startupOm = 0, shutdownCost] = [
    "VOM",
    "Non Fuel Start Cost $",
    "Non Fuel Shutdown Cost $",
  ].map((header) => unit.optional(header));
  const terms = {
    hours,
    price,
    carbonPrice: 0,
    co2,
    mw,
    fuelCurve,
    variableOm,
    startupFuel,
    startupOm,
  };
  const costs = costsFromFuel(terms);
  const ramp = rounded(unit.number("Ramp Rate MW/Min") * 60 * hours);
  const output = unit.number("MW Inj");
  return {
    [THERMAL.type.key]: "Thermal",
    [THERMAL.curveMw.key]: mw,
    [THERMAL.curveCost.key]: costs.curve,
    [THERMAL.startupDelays.key]: [...starts.keys()],
    [THERMAL.startupCosts.key]: costs.startup,
    [THERMAL.shutdownCost.key]: shutdownCost || undefined,
    [THERMAL.minUptime.key]: uptime,
    [THERMAL.minDowntime.key]: downtime,
    [THERMAL.rampUp.key]: ramp,
    [THERMAL.rampDown.key]: ramp,
    [THERMAL.startupLimit.key]: Math.max(ramp, mw[0]),
    [THERMAL.shutdownLimit.key]: Math.max(ramp, mw[0]),
    [THERMAL.initialStatus.key]: output > 0 ? uptime : -downtime,
    [THERMAL.initialPower.key]:
      output > 0 ? Math.min(mw[mw.length - 1], Math.max(mw[0], output)) : 0,
    [THERMAL.reserves.key]: reserves,
    [THERMAL.fuel.key]: fuel.name,
    [THERMAL.fuelCurve.key]: fuelCurve.map((use) => rounded(use)),
    [THERMAL.startupFuel.key]: startupFuel,
    [THERMAL.variableOm.key]: variableOm || undefined,
    [THERMAL.startupOm.key]: startupOm || undefined,
    [THERMAL.co2.key]: co2 === fuel.co2 ? undefined : co2,
  };
}

export function profiledUnit(
  unit: SourceRecord,
  hours: number,
  most: number[] | number,
  least: number[] | undefined,
): Fields {
  return {
    [PROFILED.type.key]: "Profiled",
    [PROFILED.cost.key]: tidy((unit.optional("VOM") ?? 0) * hours),
    [PROFILED.maxPower.key]: most,
    [PROFILED.minPower.key]: least,
    [THERMAL.fuel.key]: unit.optionalText("Fuel"),
  };
}

export function storageUnit(unit: SourceRecord, hours: number, reservoir: SourceRecord): Fields {
  const header = "Storage Roundtrip Efficiency";
  const given = unit.number(header);
  if (given <= 0 || given > 100)
    unit.fail(header, `it must be above 0 and at most 100%, not ${given}`);
  // No store returns less than 1%, so such a figure is a share of one.
  const efficiency = rounded(Math.sqrt(given > 1 ? given / 100 : given), 4);
  return {
    [STORAGE.maxLevel.key]: tidy(reservoir.number("Max Volume GWh") * 1000),
    [STORAGE.initialLevel.key]: tidy(reservoir.number("Initial Volume GWh") * 1000),
    [STORAGE.chargeCost.key]: 0,
    [STORAGE.dischargeCost.key]: tidy((unit.optional("VOM") ?? 0) * hours),
    [STORAGE.chargeEfficiency.key]: efficiency,
    [STORAGE.dischargeEfficiency.key]: efficiency,
    [STORAGE.maxCharge.key]: unit.optional("Pump Load MW") || unit.number("PMax MW"),
    [STORAGE.maxDischarge.key]: unit.number("PMax MW"),
  };
}
