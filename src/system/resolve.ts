import type { Field, TableId } from "../instance/field.ts";
import {
  BUS,
  CONTINGENCY,
  LINE,
  LOAD,
  PARAMETERS,
  PROFILED,
  RESERVE,
  STORAGE,
  THERMAL,
} from "../instance/fields.ts";
import { isList, type Json, type JsonList, type JsonObject } from "../instance/json.ts";
import {
  at,
  FREE,
  type Line,
  type Series,
  type StorageUnit,
  type System,
  type ThermalUnit,
} from "./system.ts";
import { cellValue, hasLegacyReserve, rowsOf, sectionOf } from "../instance/tables.ts";
import { horizonOf, hoursToSteps, type Horizon } from "../instance/time.ts";

type Index = ReadonlyMap<string, number>;

interface Context extends Horizon {
  readonly buses: Index;
  readonly lines: Index;
  readonly reserves: Index;
  readonly legacyReserve: boolean;
}

function toNumber(value: Json | undefined, field: Field): number {
  if (typeof value === "number" && !Number.isNaN(value)) return value;
  if (typeof value === "boolean") return Number(value);
  if (field.kind === "status") return FREE;
  if (field.unlimited) return Infinity;
  return isList(field.default) ? 0 : Number(field.default ?? 0);
}

function toSeries(value: Json | undefined, field: Field, steps: number): Series {
  if (!isList(value)) return toNumber(value, field);
  if (value.length === steps && value.every(Number.isFinite)) return value as readonly number[];
  return Array.from({ length: steps }, (_, t) => toNumber(value[t], field));
}

/** Reads the fields of one record, with their defaults. */
class Cells {
  private readonly record: JsonObject;
  private readonly context: Context;

  constructor(record: JsonObject, context: Context) {
    this.record = record;
    this.context = context;
  }

  has(field: Field): boolean {
    return cellValue(this.record, field) !== undefined;
  }

  number(field: Field): number {
    return toNumber(cellValue(this.record, field), field);
  }

  series(field: Field): Series {
    return toSeries(cellValue(this.record, field), field, this.context.steps);
  }

  list(field: Field): JsonList {
    const value = cellValue(this.record, field) ?? field.default ?? [];
    return isList(value) ? value : [value];
  }

  texts(field: Field): string[] {
    return this.list(field).flatMap((item) =>
      typeof item === "string" || typeof item === "number" ? String(item) : [],
    );
  }

  bus(field: Field): number {
    const name = cellValue(this.record, field);
    return (typeof name === "string" ? this.context.buses.get(name) : undefined) ?? -1;
  }

  indices(field: Field, index: Index): number[] {
    return [...new Set(this.texts(field).flatMap((name) => index.get(name) ?? []))];
  }
}

function thermalUnit(name: string, cells: Cells, context: Context): ThermalUnit {
  const inSteps = (hours: number): number => hoursToSteps(hours, context.stepMinutes);
  const costs = cells.list(THERMAL.curveCost);
  const curve = cells.list(THERMAL.curveMw).map((mw, i) => ({
    mw: toSeries(mw, THERMAL.curveMw, context.steps),
    cost: toSeries(costs[i], THERMAL.curveCost, context.steps),
  }));
  if (curve.length === 0) curve.push({ mw: 0, cost: 0 });
  const delays = cells.list(THERMAL.startupDelays);
  const startup = cells.list(THERMAL.startupCosts).map((cost, i) => ({
    delay: inSteps(toNumber(delays[i], THERMAL.startupDelays)),
    cost: toNumber(cost, THERMAL.startupCosts),
  }));
  const status = cells.number(THERMAL.initialStatus);
  const legacyReserves = cells.number(THERMAL.providesSpinning) === 0 ? [] : [0];
  return {
    name,
    bus: cells.bus(THERMAL.bus),
    curve,
    minPower: curve[0].mw,
    maxPower: curve[curve.length - 1].mw,
    startup: startup.length > 0 ? startup : [{ delay: 1, cost: 0 }],
    minUptime: Math.max(1, inSteps(cells.number(THERMAL.minUptime))),
    minDowntime: Math.max(1, inSteps(cells.number(THERMAL.minDowntime))),
    rampUp: cells.number(THERMAL.rampUp),
    rampDown: cells.number(THERMAL.rampDown),
    startupLimit: cells.number(THERMAL.startupLimit),
    shutdownLimit: cells.number(THERMAL.shutdownLimit),
    initialStatus: (status > 0 ? 1 : -1) * Math.max(1, inSteps(Math.abs(status))),
    initialPower: status > 0 ? cells.number(THERMAL.initialPower) : 0,
    mustRun: cells.series(THERMAL.mustRun),
    commitment: cells.series(THERMAL.commitment),
    reserves:
      context.legacyReserve && !cells.has(THERMAL.reserves)
        ? legacyReserves
        : cells.indices(THERMAL.reserves, context.reserves),
  };
}

function storageUnit(name: string, cells: Cells, { steps }: Context): StorageUnit {
  const last = (field: Field, otherwise: Field): number =>
    cells.has(field) ? cells.number(field) : at(cells.series(otherwise), steps - 1);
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

function susceptance(cells: Cells): number {
  if (cells.has(LINE.susceptance)) return cells.number(LINE.susceptance);
  const x = cells.number(LINE.reactance);
  return x === 0 ? 0 : x / (cells.number(LINE.resistance) ** 2 + x ** 2);
}

function line(name: string, cells: Cells): Line {
  return {
    name,
    source: cells.bus(LINE.source),
    target: cells.bus(LINE.target),
    susceptance: susceptance(cells),
    normalLimit: cells.series(LINE.normalLimit),
    emergencyLimit: cells.series(LINE.emergencyLimit),
    penalty: cells.series(LINE.penalty),
  };
}

function build(doc: JsonObject): System {
  const indexOf = (table: TableId): Index => {
    const index = new Map<string, number>();
    for (const name of rowsOf(doc, table).keys()) index.set(name, index.size);
    return index;
  };
  const context: Context = {
    ...(horizonOf(doc) ?? { steps: 1, stepMinutes: 60 }),
    buses: indexOf("buses"),
    lines: indexOf("lines"),
    reserves: indexOf("reserves"),
    legacyReserve: hasLegacyReserve(doc),
  };
  const each = <T>(
    table: TableId,
    read: (name: string, cells: Cells, context: Context) => T,
  ): T[] =>
    Array.from(rowsOf(doc, table), ([name, row]) => read(name, new Cells(row, context), context));
  const parameters = new Cells(sectionOf(doc, "parameters"), context);
  return {
    name: parameters.texts(PARAMETERS.scenarioName)[0] ?? "",
    weight: parameters.number(PARAMETERS.scenarioWeight),
    steps: context.steps,
    stepMinutes: context.stepMinutes,
    balancePenalty: parameters.series(PARAMETERS.balancePenalty),
    buses: each("buses", (name, cells) => ({ name, load: cells.series(BUS.load) })),
    thermal: each("thermal", thermalUnit),
    profiled: each("profiled", (name, cells) => ({
      name,
      bus: cells.bus(PROFILED.bus),
      cost: cells.series(PROFILED.cost),
      minPower: cells.series(PROFILED.minPower),
      maxPower: cells.series(PROFILED.maxPower),
    })),
    storage: each("storage", storageUnit),
    loads: each("loads", (name, cells) => ({
      name,
      bus: cells.bus(LOAD.bus),
      revenue: cells.series(LOAD.revenue),
      demand: cells.series(LOAD.demand),
    })),
    lines: each("lines", line),
    reserves: each("reserves", (name, cells) => ({
      name,
      type: cells.texts(RESERVE.type)[0]?.toLowerCase() === "flexiramp" ? "flexiramp" : "spinning",
      amount: cells.series(RESERVE.amount),
      penalty: cells.series(RESERVE.penalty),
    })),
    contingencies: each("contingencies", (name, cells) => ({
      name,
      lines: cells.indices(CONTINGENCY.lines, context.lines),
      generators: cells.texts(CONTINGENCY.generators),
    })),
  };
}

const resolved = new WeakMap<JsonObject, System>();

/**
 * Never throws, so that charts can draw a half-finished file: a bad value reads as its default
 * and an unknown bus as -1. Solve or audit the result only if no problem of the file `blocks`.
 */
export function resolve(doc: JsonObject): System {
  const system = resolved.get(doc) ?? build(doc);
  resolved.set(doc, system);
  return system;
}
