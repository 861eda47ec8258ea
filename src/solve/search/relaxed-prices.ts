// Extended prices: the duals of the whole model with every on/off decision continuous.
import { stepTable, type Prices } from "../../schedule/schedule.ts";
import { readPrices } from "../prices.ts";
import type { SearchContext } from "./context.ts";
import { marginalDuals } from "./incumbent.ts";

/** The scenarios must be as built. Nothing is reported if even the relaxation has no solution. */
export function priceRelaxation(context: SearchContext): void {
  context.phase("Computing extended prices");
  context.withSubMip(context.request.scenarios, (subMip) => {
    const relaxed = subMip.relaxation.solve();
    if (!relaxed) return;
    const duals = marginalDuals(subMip) ?? relaxed.duals;
    const prices = subMip.model.scenarios.map((model): Prices => {
      const { lines, steps } = model.scenario.system;
      // The limits that bind in the relaxation are not those of any schedule, so none is kept.
      return { ...readPrices(model, duals, stepTable(lines.length, steps), []), limits: [] };
    });
    context.report({ kind: "relaxed", prices });
  });
}
