import { PROFILED } from "../../instance/fields.ts";
import { bidKind } from "./bid.ts";

/** Wind, solar and hydro: a bid to inject. */
export const profiled = bidKind({
  read(name, cells) {
    const bus = cells.bus(PROFILED.bus);
    return {
      name,
      bus,
      terminals: [{ bus, sign: 1 }],
      minPower: cells.series(PROFILED.minPower),
      maxPower: cells.series(PROFILED.maxPower),
      cost: cells.series(PROFILED.cost),
      ...(cells.has(PROFILED.nameplate) && { nameplate: cells.number(PROFILED.nameplate) }),
    };
  },
  bid: {
    quantity: "profiled",
    cost: "profiled",
    minimum: { name: "minimum power", field: PROFILED.minPower },
    maximum: { name: "maximum power", field: PROFILED.maxPower },
  },
  price: PROFILED.cost,
  costLabel: "Profiled production",
  quantity: {
    label: "Output",
    title: "Profiled output",
    keys: ["Profiled production (MW)", "Profiled: Production (MW)"],
    costKeys: ["Profiled production cost ($)", "Profiled: Production cost ($)"],
    chart: "Output of",
  },
  isSource: true,
  symbol: { label: "Profiled", mark: "circle", colour: "#109e78" },
});
