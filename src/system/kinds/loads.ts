import { LOAD } from "../../instance/fields.ts";
import { bidKind, negated } from "./bid.ts";

const demand = { name: "demand", field: LOAD.demand };

/** A price-sensitive load: a bid to withdraw. */
export const loads = bidKind({
  read(name, cells) {
    const bus = cells.bus(LOAD.bus);
    return {
      name,
      bus,
      terminals: [{ bus, sign: -1 }],
      minPower: 0,
      maxPower: cells.series(LOAD.demand),
      cost: negated(cells.series(LOAD.revenue)),
    };
  },
  bid: { quantity: "served", cost: "revenue", minimum: demand, maximum: demand },
  price: LOAD.revenue,
  costLabel: "Revenue from price-sensitive loads",
  quantity: {
    label: "Served",
    title: "Price-sensitive loads",
    keys: ["Price-sensitive loads (MW)", "Price-sensitive load: Demand served (MW)"],
    layer: { name: "Price-sensitive load", colour: "#c9a06a" },
    chart: "Served to",
    ceiling: "Demand",
  },
  isSource: false,
  symbol: { label: "Price-sensitive load", mark: "area", colour: "#cc79a7", isLoad: true },
});
