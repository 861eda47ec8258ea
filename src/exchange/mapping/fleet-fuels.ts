// Gives each thermal unit of a fleet list a row of Fuels, so that its costs follow that fuel's price.
import type { Change } from "../../instance/change.ts";
import { setCell } from "../../instance/edits/cells.ts";
import { figureFields } from "../../instance/edits/unit-figures.ts";
import { FUEL, THERMAL } from "../../instance/fields.ts";
import { fuelNameOf } from "../../instance/fuel-costs.ts";
import { nameFinder } from "../../instance/text/headers.ts";
import { sameButForRounding, type JsonObject } from "../../instance/json.ts";
import { cellValue, rowsOf } from "../../instance/tables.ts";
import { quoted, type Notes } from "../../instance/wording.ts";
import { heatRateOf } from "./fleet-rows.ts";
import { rounded, type MappedRow } from "./mapped-rows.ts";
import { RAW } from "./uses.ts";
import { gather } from "./gather.ts";

interface Burner {
  readonly row: MappedRow;
  readonly fuel: string;
  readonly price: number | undefined;
}

function burnersOf(doc: JsonObject, rows: readonly MappedRow[]): Burner[] {
  const [findUnit, findFuel] = [nameFinder(doc, "thermal"), nameFinder(doc, "fuels")];
  const spellings = new Map<string, string>();
  return rows.flatMap((row) => {
    const old = rowsOf(doc, "thermal").get(findUnit(row.name) ?? row.name);
    const rate = heatRateOf(row);
    if (!rate && !old?.has(THERMAL.fuelCurve.key)) return [];
    const perMwh = rate && !row.gives(RAW.fuelPrice) ? row.number(RAW.fuelCost) : undefined;
    const price = rate && perMwh !== undefined ? rounded(perMwh / rate) : row.number(RAW.fuelPrice);
    const given = row.text(THERMAL.fuel) || (old && fuelNameOf(old));
    const hasCosts = old || row.gives(figureFields(doc)[2]) || row.gives(THERMAL.curveCost);
    if (price === undefined && (!given || (hasCosts && !findFuel(given)))) return [];
    const name = given || row.text(THERMAL.category) || "Fuel";
    const fuel = findFuel(name) ?? spellings.get(name.toLowerCase()) ?? name;
    spellings.set(name.toLowerCase(), fuel);
    return { row, fuel, price };
  });
}

/** A fuel takes the price that most of its units pay. Each other price makes a fuel of its own. */
export function fuelChanges(doc: JsonObject, rows: readonly MappedRow[], notes: Notes): Change[] {
  const changes: Change[] = [];
  for (const [fuel, burners] of gather(burnersOf(doc, rows), (burner) => burner.fuel)) {
    const record = rowsOf(doc, "fuels").get(fuel);
    const old = record && cellValue(record, FUEL.price);
    const prices = [...gather(burners, ({ price }) => price)]
      .sort(([, a], [, b]) => b.length - a.length)
      .flatMap(([price]) => price ?? []);
    const usual = prices.find((price) => sameButForRounding(price, old)) ?? prices.at(0);
    const nameAt = (price: number | undefined): string =>
      price === undefined || price === usual ? fuel : `${fuel} at ${price}`;
    for (const { row, price } of burners) row.set(THERMAL.fuel, nameAt(price));
    for (const price of prices)
      changes.push(setCell(doc, "fuels", nameAt(price), FUEL.price, price));
    if (prices.length > 1)
      notes.add(`Units pay different prices for ${quoted(fuel)}, so each price is a row of Fuels`);
    if (usual === undefined && !record) {
      changes.push(setCell(doc, "fuels", fuel, FUEL.price, FUEL.price.starter));
      notes.add(
        `The list has no price for ${quoted(fuel)}, which gets ${quoted(FUEL.price.starter)} $/MMBtu; change it under Fuels`,
      );
    } else if (usual !== undefined && burners.some(({ price }) => price === undefined))
      notes.add(`Units with no price for ${quoted(fuel)} pay ${usual} $/MMBtu, as others do`);
    if (record && usual !== undefined && !sameButForRounding(usual, old))
      notes.add(`The price of ${quoted(fuel)} changes for every unit that burns it`);
  }
  return changes;
}
