import { VIRTUAL } from "../../instance/fields.ts";
import type { Cells } from "../cells.ts";
import type { Terminal } from "../system.ts";
import { bidKind, negated } from "./bid.ts";

const quantity = { name: "maximum quantity", field: VIRTUAL.maxPower };

function terminalsOf(type: string | undefined, cells: Cells): Terminal[] {
  if (type !== "UTC") return [{ bus: cells.bus(VIRTUAL.bus), sign: type === "INC" ? 1 : -1 }];
  return [
    { bus: cells.bus(VIRTUAL.source), sign: 1 },
    { bus: cells.bus(VIRTUAL.sink), sign: -1 },
  ];
}

/** A financial bid: to inject (INC), to withdraw (DEC), or to do both at two buses (UTC). */
export const virtuals = bidKind({
  read(name, cells) {
    const type = cells.texts(VIRTUAL.type).at(0)?.toUpperCase();
    const terminals = terminalsOf(type, cells);
    return {
      name,
      bus: terminals[0].bus,
      terminals,
      minPower: 0,
      maxPower: cells.series(VIRTUAL.maxPower),
      cost:
        type === "INC" ? cells.series(VIRTUAL.offerPrice) : negated(cells.series(VIRTUAL.bidPrice)),
    };
  },
  bid: { quantity: "cleared", cost: "virtual", minimum: quantity, maximum: quantity },
  price: VIRTUAL.bidPrice,
  costLabel: "Virtual transactions",
  quantity: {
    label: "Cleared",
    title: "Cleared virtuals",
    keys: ["Virtual: Cleared (MW)"],
    layer: { name: "Virtuals", colour: "#3fb0b8" },
    chart: "Cleared by",
  },
  isSource: false,
  symbol: { label: "Virtual", mark: "diamond", colour: "#1f9aa3" },
});
