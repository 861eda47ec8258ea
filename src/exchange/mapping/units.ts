// The units that people's tables come in, and how each converts to the instance's.

export interface Unit {
  readonly name: string;
  /** How many of the instance's units make one of these. */
  readonly factor: number;
  /** The factor is also multiplied by the step's length in hours. */
  readonly hourly?: true;
  /** The factor is also multiplied by the row's maximum output. */
  readonly ofMaximum?: true;
  /** Other ways to write it in a header. */
  readonly spellings?: readonly string[];
}

const unit = (name: string, factor: number, ...spellings: string[]): Unit => ({
  name,
  factor,
  spellings,
});

const [hourly, ofMaximum] = [true, true] as const;
const GJ_PER_MMBTU = 1.05505585262;
const KG_PER_LB = 0.45359237;

export const POWER = [unit("MW", 1, "MWe", "MWac"), unit("kW", 1e-3), unit("GW", 1e3)];
export const POWER_OR_SHARE: Unit[] = [
  ...POWER,
  { ...unit("% of maximum", 0.01, "%", "% of max", "% of Pmax", "% of capacity"), ofMaximum },
  { ...unit("share of maximum", 1, "p.u.", "fraction"), ofMaximum },
];
export const RATING = [unit("MW", 1, "MVA"), ...POWER.slice(1)];
export const ENERGY = [unit("MWh", 1), unit("kWh", 1e-3), unit("GWh", 1e3)];
export const HOURS = [
  unit("h", 1, "hr", "hrs", "hour", "hours"),
  unit("min", 1 / 60, "mins", "minutes"),
  unit("days", 24),
];
export const RAMP: Unit[] = [
  { ...unit("MW/min", 60, "MW/minute"), hourly },
  { ...unit("MW/h", 1, "MW/hr", "MW/hour"), hourly },
  unit("MW per step", 1, "MW"),
  { ...unit("%/min", 0.6, "%/minute"), hourly, ofMaximum },
  { ...unit("%/h", 0.01, "%/hr", "%/hour"), hourly, ofMaximum },
];
export const HEAT_RATES = [
  unit("MMBtu/MWh", 1, "MBtu/MWh"),
  unit("Btu/kWh", 1e-3),
  unit("GJ/MWh", 1 / GJ_PER_MMBTU, "MJ/kWh"),
  unit("kJ/kWh", 1e-3 / GJ_PER_MMBTU),
];
export const HEAT = [unit("MMBtu", 1, "MBtu"), unit("GJ", 1 / GJ_PER_MMBTU)];
export const HOURLY_HEAT = [unit("MMBtu/h", 1, "MMBtu/hr"), unit("GJ/h", 1 / GJ_PER_MMBTU)];
export const FUEL_PRICES = [
  unit("$/MMBtu", 1, "$/MBtu"),
  unit("$/GJ", GJ_PER_MMBTU),
  unit("$/MWh of fuel", GJ_PER_MMBTU / 3.6, "$/MWh th", "$/MWh thermal"),
];
export const ENERGY_PRICES = [
  unit("$/MWh", 1, "mills/kWh"),
  unit("$/kWh", 1e3),
  unit("cents/kWh", 10, "c/kWh", "ct/kWh"),
];
export const START_COSTS: Unit[] = [
  unit("$", 1, "$/start"),
  unit("k$", 1e3),
  { ...unit("$/MW", 1, "$/MW/start"), ofMaximum },
];
export const HOURLY_COSTS = [unit("$/h", 1, "$/hr", "$/hour")];
export const EMISSIONS = [
  unit("kg/MMBtu", 1),
  unit("lb/MMBtu", KG_PER_LB, "lbs/MMBtu"),
  unit("t/MMBtu", 1e3),
  unit("kg/GJ", GJ_PER_MMBTU),
];
export const SHARES = [
  unit("share of 1", 1, "p.u.", "fraction"),
  unit("%", 0.01, "pct", "percent"),
];

/** A header or a unit as bare letters and digits. Currencies are dropped, since none is converted. */
export const squash = (text: string): string =>
  text
    .replace(/(?<=[a-z])Per(?=[A-Z])/g, " ")
    .toLowerCase()
    .replace(/(?<![a-z])(per|in|usd|eur|gbp|dollars?)(?![a-z])/g, "")
    .normalize("NFKC")
    .replace(/[^\p{L}\p{N}%]/gu, "");

const squashed = new WeakMap<Unit, readonly string[]>();

/** These are kept, since the search for a header tries every unit on every cell near the top. */
function spellingsOf(of: Unit): readonly string[] {
  const spellings = squashed.get(of) ?? [of.name, ...(of.spellings ?? [])].map(squash);
  squashed.set(of, spellings);
  return spellings;
}

/** Each way to read a header as a name and, before or after it, one of these units. */
export function splitUnit(header: string, units: readonly Unit[]): [name: string, unit: Unit][] {
  const text = squash(header);
  return units.flatMap((each) =>
    spellingsOf(each).flatMap((written): [string, Unit][] => {
      if (text.endsWith(written)) return [[text.slice(0, text.length - written.length), each]];
      return text.startsWith(written) ? [[text.slice(written.length), each]] : [];
    }),
  );
}
