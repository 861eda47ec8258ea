// Recognises a fuel or a technology in the text of a label, so that charts can order and colour it.

/** The words that name each family. The order is that of a dispatch chart, from the bottom up. */
const WORDS = {
  nuclear: "nuclear nuke nuc uranium pwr bwr smr",
  geothermal: "geothermal geo",
  coal: "coal lignite lig anthracite bituminous subbituminous bit coke peat hardcoal browncoal",
  biomass: "biomass bio biogas biofuel bioenergy wood wds waste msw landfill lfg refuse",
  gas: "gas ng natgas naturalgas lng methane ccgt ocgt ngcc ngct",
  hydrogen: "hydrogen h2",
  oil: "oil diesel distillate dfo rfo hfo lfo petroleum kerosene jetfuel fueloil gasoil",
  hydro: "hydro hydropower hydroelectric water wat ror river reservoir hy",
  wind: "wind wnd onwind offwind onshore offshore wt",
  solar: "solar sun pv rtpv upv dpv photovoltaic csp",
  storage: "storage battery batteries bess ess phs psh pumped caes flywheel",
};

export type FuelFamily = keyof typeof WORDS;

export const FUEL_FAMILIES = Object.keys(WORDS) as FuelFamily[];

/** Pumped hydro is storage, landfill gas is biomass and gas oil is oil, so these are tried first. */
const PRECEDENCE: readonly FuelFamily[] = ["storage", "biomass", "oil", ...FUEL_FAMILIES];

/** Turbines that burn gas unless the label names another fuel, as "Oil CT" does. */
const GAS_TURBINES = /\b(cc|ct|gt|combined cycle|combustion turbine)\b/;

/** The words of a label in lower case: "gas cc 2" for "GasCC_2". */
export const wordsOf = (label: string): string =>
  label
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .replace(/(\p{L}{2})(\d)/gu, "$1 $2")
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();

export function fuelFamily(label: string): FuelFamily | undefined {
  const text = wordsOf(label);
  const words = new Set(text.split(" "));
  const named = PRECEDENCE.find((family) => WORDS[family].split(" ").some((w) => words.has(w)));
  return named ?? (GAS_TURBINES.test(text) ? "gas" : undefined);
}
