import type { Field } from "../../instance/field.ts";
import { STORAGE } from "../../instance/fields.ts";
import type { Cells } from "../cells.ts";
import { at, type StorageUnit } from "../system.ts";
import { seriesFrom, type Kind } from "./kind.ts";

function read(name: string, cells: Cells): StorageUnit {
  const last = (field: Field, otherwise: Field): number =>
    cells.has(field) ? cells.number(field) : at(cells.series(otherwise), cells.file.steps - 1);
  return {
    name,
    bus: cells.bus(STORAGE.bus),
    minLevel: cells.series(STORAGE.minLevel),
    maxLevel: cells.series(STORAGE.maxLevel),
    simultaneous: cells.series(STORAGE.simultaneous),
    chargeCost: cells.series(STORAGE.chargeCost),
    dischargeCost: cells.series(STORAGE.dischargeCost),
    chargeEfficiency: cells.series(STORAGE.chargeEfficiency),
    dischargeEfficiency: cells.series(STORAGE.dischargeEfficiency),
    loss: cells.series(STORAGE.loss),
    minCharge: cells.series(STORAGE.minCharge),
    maxCharge: cells.series(STORAGE.maxCharge),
    minDischarge: cells.series(STORAGE.minDischarge),
    maxDischarge: cells.series(STORAGE.maxDischarge),
    initialLevel: cells.number(STORAGE.initialLevel),
    lastMinLevel: last(STORAGE.lastMinLevel, STORAGE.minLevel),
    lastMaxLevel: last(STORAGE.lastMaxLevel, STORAGE.maxLevel),
  };
}

export const storage: Kind<StorageUnit, "level" | "charge" | "discharge", "storage"> = {
  read,
  mapSeries: seriesFrom<StorageUnit>(STORAGE),
  quantities: {
    level: {
      label: "Level",
      title: "Storage level",
      unit: "MWh",
      keys: ["Storage level (MWh)", "Storage: Level (MWh)"],
      chart: "End-of-step level of",
      range: (unit) => [unit.minLevel, unit.maxLevel],
    },
    charge: {
      label: "Charge",
      title: "Storage charge",
      unit: "MW",
      keys: ["Storage charging rates (MW)", "Storage: Charging rate (MW)"],
      costKeys: ["Storage charging cost ($)", "Storage: Charging cost ($)"],
      inUseKeys: ["Is charging", "Storage: Is charging"],
      layer: { name: "Storage charge", colour: "#c3a5e8" },
      chart: "Power of",
      terminals: ({ bus }) => [{ bus, sign: -1 }],
      price: (unit) => unit.chargeCost,
    },
    discharge: {
      label: "Discharge",
      title: "Storage discharge",
      unit: "MW",
      keys: ["Storage discharging rates (MW)", "Storage: Discharging rate (MW)"],
      costKeys: ["Storage discharging cost ($)", "Storage: Discharging cost ($)"],
      inUseKeys: ["Is discharging", "Storage: Is discharging"],
      layer: { name: "Storage discharge", colour: "#9460d0" },
      chart: "Power of",
      terminals: ({ bus }) => [{ bus, sign: 1 }],
      price: (unit) => unit.dischargeCost,
    },
  },
  costs: { storage: "Storage" },
  isSource: true,
  symbol: { label: "Storage", mark: "diamond", colour: "#7f6bc4" },
  capacity: (unit) => unit.maxDischarge,
  carry: (unit, { level }) => ({ ...unit, initialLevel: level[level.length - 1] }),
  // The last period's levels hold at the end of the whole horizon only.
  endEarly: (unit, last) => ({
    ...unit,
    lastMinLevel: at(unit.minLevel, last),
    lastMaxLevel: at(unit.maxLevel, last),
  }),
};
