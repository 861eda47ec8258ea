// What a column of someone's own table can be used as, and the headers that it goes by.
import { figureFields } from "../../instance/edits/unit-figures.ts";
import type { Field, TableId } from "../../instance/field.ts";
import { BUS, FUEL, LINE, STORAGE, THERMAL } from "../../instance/fields.ts";
import type { JsonObject } from "../../instance/json.ts";
import * as U from "./units.ts";

export interface Use {
  readonly field: Field;
  /** Matches a header after `squash`, without its unit. */
  readonly names: RegExp;
  /** The first is meant where a header has none, unless `judge` says otherwise. */
  readonly units?: readonly U.Unit[];
  /** Picks a unit's name from the middle value, and from the same of the maximum outputs. */
  readonly judge?: (middle: number, maximum: number, header: string) => string;
}

const quantity = (key: string, traits?: Partial<Field>): Field => ({
  key,
  kind: "number",
  help: "",
  ...traits,
});

/** What a fleet list may give that is no field of the format. Fields are worked out from these. */
export const RAW = {
  fuelPrice: quantity("Fuel price ($/MMBtu)"),
  fuelCost: quantity("Fuel cost ($/MWh)"),
  noLoadCost: quantity("No-load cost ($/h)"),
  minHeatRate: quantity("Heat rate at minimum (MMBtu/MWh)"),
  ramp: quantity("Ramp limit, up and down (MW)", { unlimited: true }),
  capacityFactor: quantity("Capacity factor", { fraction: true }),
  duration: quantity("Storage duration (h)"),
  efficiency: quantity("Efficiency, thermal or round-trip", { fraction: true }),
  noLoadFuel: quantity("No-load fuel (MMBtu/h)"),
} as const;

const BLOCKS = [0, 1, 2, 3, 4, 5, 6];

/** The points of a curve from the minimum on, and the heat rate of the block that ends at each later one. */
export const POINTS = BLOCKS.map((k) => quantity(`Output at point ${k} (MW)`));
export const INCREMENTS = BLOCKS.slice(1).map((k) =>
  quantity(`Incremental heat rate ${k} (MMBtu/MWh)`),
);

const known = (
  field: Field,
  names: string,
  units?: readonly U.Unit[],
  judge?: Use["judge"],
): Use => ({
  field,
  names: new RegExp(`^(${names})$`),
  units,
  judge,
});

const [MIN, MAX] = ["min(imum)?", "max(imum)?"];
const OUTPUT = "(p|pg|power|output|cap|capacity|gen|generation|load|level|limit|rating)";
const RATED = "(net|summer|winter|installed|nameplate|rated|nominal|dependable|total|unit)";
const HEAT_RATE = "(heatrate|hr)";
const INCREMENTAL = "inc(r|remental)?";
const START = "start(up)?";
const BUS_NAME = "(bus|node)(id|name|no|number)?";

const judgeHeatRate = (middle: number): string => (middle >= 100 ? "Btu/kWh" : "MMBtu/MWh");
const judgeShare = (middle: number): string => (middle > 1 ? "%" : "share of 1");
/** Few units move more than 15% of their capacity in a minute, or less than that in an hour. */
const judgeRamp = (middle: number, maximum: number): string =>
  middle <= 0.15 * maximum ? "MW/min" : "MW/h";

const judgeOutput = (middle: number, _: number, header: string): string =>
  middle <= 1 ? "share of maximum" : /pct|percent/i.test(header) ? "% of maximum" : "MW";

const CO2 = "(emissions?)?co2(emissions?)?(rate|factor|content|intensity)?|emissions?(rate|factor)";

function fleetUses([minOutput, maxOutput, cost, heatRate]: readonly Field[]): Use[] {
  const ramp = (field: Field, way: string): Use =>
    known(field, `(${MAX})?(ramp(ing)?(rate)?${way}|${way}ramp)(rate|limit)?`, U.RAMP, judgeRamp);
  const stay = (way: string, short: string): string =>
    `${MIN}(time)?${way}(time)?|${way}time(${MIN})?|${short}`;
  return [
    known(THERMAL.bus, `(connection)?${BUS_NAME}|genbus`),
    known(THERMAL.fuel, "(primary|main)?fuel(type|name|source)?|energysource(code)?1?|carrier"),
    known(
      THERMAL.category,
      "(unit|plant|gen|generator|resource)?(type|tech|technology(type)?|kind|class)|primemover",
    ),
    known(
      maxOutput,
      `${OUTPUT}?${MAX}${OUTPUT}*|${RATED}*(${MAX})?(capacity|cap|power|rating)|nameplate|installed|size|pnom|eco(nomic)?${MAX}|hsl|icap|`,
      U.POWER,
    ),
    known(
      minOutput,
      `${OUTPUT}?${MIN}(stable|operating)?${OUTPUT}*|eco(nomic)?${MIN}|ms[lg]|lsl`,
      U.POWER_OR_SHARE,
    ),
    known(
      heatRate,
      `(avg|average|net|fullload)*${HEAT_RATE}(avg|average|(at)?(fullload|p?${MAX}))?`,
      U.HEAT_RATES,
      judgeHeatRate,
    ),
    known(
      RAW.minHeatRate,
      `${HEAT_RATE}(avg|average)0|${MIN}load${HEAT_RATE}|${HEAT_RATE}(at)?p?${MIN}(load)?`,
      U.HEAT_RATES,
      judgeHeatRate,
    ),
    known(RAW.fuelPrice, "fuel(price|cost)?|(gas|coal)price", U.FUEL_PRICES),
    known(RAW.fuelCost, "fuel(price|cost)?", U.ENERGY_PRICES),
    known(
      THERMAL.variableOm,
      "(nonfuel)?(v|var|variable)?o(and)?m(costs?|charge)?",
      U.ENERGY_PRICES,
    ),
    known(
      cost,
      "(marginal|variable|var|energy|production|operating|running|incremental|generation)?costs?|srmc|mc|(offer|bid)(price)?",
      U.ENERGY_PRICES,
    ),
    known(RAW.noLoadCost, "noload(costs?)?", U.HOURLY_COSTS),
    known(
      THERMAL.startupCosts,
      `(nonfuel|hot|warm|cold)?${START}(costs?)?(hot|warm|cold)?(?<!start)|sucost`,
      U.START_COSTS,
    ),
    known(THERMAL.startupFuel, `${START}(fuel|heat)(hot|warm|cold)?`, U.HEAT),
    known(THERMAL.minUptime, stay("(up|on|run)", "mut|minuptime"), U.HOURS),
    known(THERMAL.minDowntime, stay("(down|dn|off)", "mdt"), U.HOURS),
    ramp(RAW.ramp, ""),
    ramp(THERMAL.rampUp, "up"),
    ramp(THERMAL.rampDown, "(down|dn)"),
    known(THERMAL.mustRun, "mustrun(flag)?"),
    known(THERMAL.initialStatus, "init(ial)?(status|hours)", U.HOURS),
    known(THERMAL.initialPower, `init(ial)?${OUTPUT}`, U.POWER),
    known(THERMAL.co2, CO2, U.EMISSIONS),
    known(RAW.noLoadFuel, "noload(fuel|heat)(use|input)?", U.HOURLY_HEAT),
    known(RAW.capacityFactor, "cap(acity)?factor|cf", U.SHARES, judgeShare),
    known(
      STORAGE.maxLevel,
      `(${MAX})?(storage|energy|battery|reservoir)*(capacity|cap|size|volume)?|emax`,
      U.ENERGY,
    ),
    known(STORAGE.maxCharge, `(${MAX})?(charge|charging|pump|pumping)(rate|${OUTPUT})?`, U.POWER),
    known(STORAGE.maxDischarge, `(${MAX})?(discharge|discharging)(rate|${OUTPUT})?`, U.POWER),
    known(STORAGE.initialLevel, "init(ial)?(level|energy|storage)", U.ENERGY),
    known(RAW.duration, "(storage)?duration|storage|(max)?hours", U.HOURS),
    known(
      RAW.efficiency,
      "(storage)?(roundtrip|rt|thermal|net)?eff(iciency)?|rte|roundtrip",
      U.SHARES,
      judgeShare,
    ),
    ...POINTS.map((field, k) =>
      known(field, `(output|load|mw)(pct|percent|point)${k}`, U.POWER_OR_SHARE, judgeOutput),
    ),
    ...INCREMENTS.map((field, k) =>
      known(
        field,
        `(${HEAT_RATE}${INCREMENTAL}|${INCREMENTAL}${HEAT_RATE}|ihr)${k === 0 ? "1?" : k + 1}`,
        U.HEAT_RATES,
        judgeHeatRate,
      ),
    ),
  ];
}

const LINE_LIMIT = "(flow|thermal)?(rating|limit|capacity)";

const OTHER_USES: Partial<Record<TableId, readonly Use[]>> = {
  buses: [
    known(BUS.load, "(peak|base)?(load|demand)|pd", U.POWER),
    known(BUS.area, "(area|zone|region)(id|name)?"),
    known(BUS.latitude, "lat"),
    known(BUS.longitude, "lng|long?"),
  ],
  lines: [
    known(LINE.source, `(from|f|source)(${BUS_NAME})?|${BUS_NAME}from`),
    known(LINE.target, `(to|target)(${BUS_NAME})?|tbus|${BUS_NAME}to`),
    known(LINE.reactance, "(x|reactance|brx)(pu)?"),
    known(LINE.normalLimit, `(normal|cont|continuous|${MAX})?${LINE_LIMIT}|ratea`, U.RATING),
    known(LINE.emergencyLimit, `(emergency|ste)${LINE_LIMIT}|ratec`, U.RATING),
  ],
  fuels: [
    known(FUEL.price, "(fuel)?(price|cost)", U.FUEL_PRICES),
    known(FUEL.co2, CO2, U.EMISSIONS),
  ],
};

export const isFleet = (table: TableId): boolean =>
  table === "thermal" || table === "profiled" || table === "storage";

const fleets = new WeakMap<readonly Field[], readonly Use[]>();

export function usesOf(doc: JsonObject, table: TableId): readonly Use[] {
  if (!isFleet(table)) return OTHER_USES[table] ?? [];
  const figures = figureFields(doc);
  const uses = fleets.get(figures) ?? fleetUses(figures);
  fleets.set(figures, uses);
  return uses;
}

/** The use that a header names, with the unit that it states. */
export function recognise(
  header: string,
  uses: readonly Use[],
): { readonly use: Use; readonly unit?: U.Unit } | undefined {
  const whole = U.squash(header);
  if (whole === "" || header.length > 100 || !/^\P{N}/u.test(whole)) return undefined;
  // Since currencies are dropped, only the sign tells "Fuel ($)" from "Fuel".
  const bare = uses.find(
    ({ names, units }) => names.test(whole) && (units || !header.includes("$")),
  );
  if (bare) return { use: bare };
  for (const each of uses) {
    const split = U.splitUnit(header, each.units ?? []).find(([name]) => each.names.test(name));
    if (split) return { use: each, unit: split[1] };
  }
  return undefined;
}
