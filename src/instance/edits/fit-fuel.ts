// The opposite of repricing: the fuel use that would explain a unit's costs as they stand.
import type { Change } from "../change.ts";
import { THERMAL } from "../fields.ts";
import {
  amountAt,
  amountsOf,
  burnPrice,
  byPoint,
  costsFromFuel,
  firstDisagreement,
  fuelMarketOf,
  fuelTermsOf,
  meanAmount,
  stepsIn,
} from "../fuel-costs.ts";
import { asList, type JsonObject } from "../json.ts";
import { effectiveValue, recordOf, setCell } from "./cells.ts";

const rounded = (fuel: number): number => Number(fuel.toPrecision(10));

/** No changes if the costs agree already, or if only a negative fuel use would explain them. */
export function fitFuelToCosts(doc: JsonObject, name: string): Change[] {
  const [market, unit] = [fuelMarketOf(doc), recordOf(doc, "thermal", name)];
  const terms = market && fuelTermsOf(market, unit);
  const costs = market && amountsOf(unit, THERMAL.curveCost, market.steps);
  if (!terms || costs?.length !== terms.mw.length) return [];
  const { hours, price, mw, variableOm, startupOm } = terms;
  const startupCosts = asList(effectiveValue(unit, THERMAL.startupCosts));
  const expected = costsFromFuel(terms);
  const curve = byPoint(stepsIn([price, ...mw, ...costs]), (step) =>
    costs.map((cost, k) => {
      const forFuel = amountAt(cost, step) / hours - variableOm * amountAt(mw[k], step);
      return rounded(forFuel / burnPrice(terms, amountAt(price, step)));
    }),
  );
  const startup = startupCosts.map((cost) =>
    rounded((Number(cost) - startupOm) / burnPrice(terms, meanAmount(price))),
  );
  const fits = [
    [THERMAL.fuelCurve, curve, firstDisagreement(costs, expected.curve)],
    [THERMAL.startupFuel, startup, firstDisagreement(startupCosts, expected.startup)],
  ] as const;
  return fits.flatMap(([field, fuel, disagreement]) =>
    disagreement && fuel.flat().every((one) => one >= 0 && one < Infinity)
      ? setCell(doc, "thermal", name, field, fuel)
      : [],
  );
}
