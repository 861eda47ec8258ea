// New prices for fuels and carbon, for callers that name them in words.
import { setCell } from "../instance/edits/cells.ts";
import { editedFile } from "../instance/edits/reprice.ts";
import { FUEL, PARAMETERS } from "../instance/fields.ts";
import { fuelMarketOf, fuelNameOf, fuelTermsOf } from "../instance/fuel-costs.ts";
import { nameFinder } from "../instance/text/headers.ts";
import { InputError } from "../instance/input-error.ts";
import { rowsOf } from "../instance/tables.ts";
import { listed, quoted } from "../instance/wording.ts";
import type { Instance } from "./instance.ts";

export interface FuelPrices {
  /** $/MMBtu by the name of a row of `Fuels`: one price, or one for each step. */
  readonly fuels?: Readonly<Record<string, number | readonly number[]>>;
  /** $/t. */
  readonly carbon?: number;
}

/**
 * A new instance with these prices, and with every cost that depends on them rewritten. Its `notes`
 * name the units that could not be repriced. Throws `InputError`.
 */
export function withPrices(instance: Instance, { fuels = {}, carbon }: FuelPrices): Instance {
  const { doc } = instance;
  const refuse = (cause: string): never => {
    throw new InputError(`${instance.name}: ${cause}`);
  };
  const market = fuelMarketOf(doc) ?? refuse("it has no valid horizon, so it cannot be repriced");
  if (market.fuels.size === 0) refuse('it has no "Fuels", so no cost depends on a price');
  const find = nameFinder(doc, "fuels");
  const named = new Set<string | undefined>();
  const changes = Object.entries(fuels).map(([given, price]) => {
    const known = listed([...market.fuels.keys()].map(quoted), 12);
    const name = find(given) ?? refuse(`there is no fuel ${quoted(given)}; its fuels are ${known}`);
    if (named.has(name)) refuse(`the fuel ${quoted(name)} is given two prices`);
    named.add(name);
    const isSeries = Array.isArray(price) && price.length === market.steps;
    if (!(isSeries ? price.every(Number.isFinite) : Number.isFinite(price)))
      refuse(`the price of ${quoted(name)} must be a number, or a list of ${market.steps}`);
    return setCell(doc, "fuels", name, FUEL.price, typeof price === "number" ? price : [...price]);
  });
  if (carbon !== undefined) {
    if (!(Number.isFinite(carbon) && carbon >= 0))
      refuse(`the carbon price must be a number from 0, not ${String(carbon)}`);
    changes.push(setCell(doc, "parameters", "", PARAMETERS.carbonPrice, carbon));
  }
  const edited = editedFile(doc, changes);
  const [after, units] = [fuelMarketOf(edited) ?? market, [...rowsOf(edited, "thermal")]];
  const missed = units
    .filter(([, unit]) => carbon !== undefined || named.has(fuelNameOf(unit)))
    .filter(([, unit]) => !fuelTermsOf(after, unit))
    .map(([name]) => quoted(name));
  const notes: string[] = [];
  if (missed.length > 0)
    notes.push(`Not repriced, for lack of valid fuel data: ${listed(missed)}.`);
  return { ...instance, doc: edited, notes: [...instance.notes, ...notes] };
}
