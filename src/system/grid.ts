// How the tables that are not devices become numbers: buses, fuels, lines, interfaces, reserves and contingencies.
import { BUS, CONTINGENCY, FUEL, INTERFACE, LINE, RESERVE } from "../instance/fields.ts";
import { susceptanceOf } from "../instance/versions/next-keys.ts";
import { weightsOf } from "../instance/interface-lines.ts";
import type { Cells } from "./cells.ts";
import { seriesFrom, type Part } from "./kinds/kind.ts";
import type { Bus, Contingency, Fuel, Interface, Line, Reserve } from "./system.ts";

const buses: Part<Bus> = {
  read: (name, cells) => ({ name, load: cells.series(BUS.load) }),
  mapSeries: seriesFrom<Bus>(BUS),
};

function susceptance(cells: Cells): number {
  if (cells.has(LINE.susceptance)) return cells.number(LINE.susceptance);
  return susceptanceOf(cells.number(LINE.reactance), cells.number(LINE.resistance));
}

const lines: Part<Line> = {
  read: (name, cells) => ({
    name,
    source: cells.bus(LINE.source),
    target: cells.bus(LINE.target),
    susceptance: susceptance(cells),
    normalLimit: cells.series(LINE.normalLimit),
    emergencyLimit: cells.series(LINE.emergencyLimit),
    penalty: cells.series(LINE.penalty),
  }),
  mapSeries: seriesFrom<Line>(LINE),
};

const interfaces: Part<Interface> = {
  read: (name, cells) => ({
    name,
    terms: [...weightsOf(cells.record)].flatMap(([lineName, weight]) => {
      const line = cells.file.positions("lines").get(lineName);
      return line === undefined || weight === 0 ? [] : [[line, weight] as const];
    }),
    upperLimit: cells.series(INTERFACE.upperLimit),
    lowerLimit: cells.series(INTERFACE.lowerLimit),
    penalty: cells.series(INTERFACE.penalty),
  }),
  mapSeries: seriesFrom<Interface>(INTERFACE),
};

function reserveType(cells: Cells): Reserve["type"] {
  const type = cells.texts(RESERVE.type)[0]?.toLowerCase();
  return type === "flexiramp" || type === "non-spinning" ? type : "spinning";
}

const reserves: Part<Reserve> = {
  read: (name, cells) => ({
    name,
    type: reserveType(cells),
    parent: cells.indices(RESERVE.parent, "reserves").at(0),
    amount: cells.series(RESERVE.amount),
    penalty: cells.series(RESERVE.penalty),
  }),
  mapSeries: seriesFrom<Reserve>(RESERVE),
};

const contingencies: Part<Contingency> = {
  read: (name, cells) => ({
    name,
    lines: cells.indices(CONTINGENCY.lines, "lines"),
    generators: cells.texts(CONTINGENCY.generators),
  }),
  mapSeries: (contingency) => contingency,
};

const fuels: Part<Fuel> = {
  read: (name, cells) => ({ name, price: cells.series(FUEL.price), co2: cells.number(FUEL.co2) }),
  mapSeries: seriesFrom<Fuel>(FUEL),
};

export const GRID = { fuels, buses, lines, interfaces, reserves, contingencies };
