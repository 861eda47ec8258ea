import { THERMAL } from "../../instance/fields.ts";
import { hoursToSteps } from "../../instance/time.ts";
import { toNumber, toSeries, type Cells } from "../cells.ts";
import { stepOfDay } from "../days.ts";
import type { CurvePoint, ThermalUnit } from "../system.ts";
import { seriesFrom, type Kind } from "./kind.ts";

function read(name: string, cells: Cells): ThermalUnit {
  const { steps, stepMinutes, legacyReserve } = cells.file;
  const inSteps = (hours: number): number => hoursToSteps(hours, stepMinutes);
  const costs = cells.list(THERMAL.curveCost);
  const fuelUse = cells.list(THERMAL.fuelCurve);
  const burnsFuel = fuelUse.length === cells.list(THERMAL.curveMw).length;
  const curve: CurvePoint[] = cells.list(THERMAL.curveMw).map((mw, i) => ({
    mw: toSeries(mw, THERMAL.curveMw, steps),
    cost: toSeries(costs[i], THERMAL.curveCost, steps),
    ...(burnsFuel && { fuel: toSeries(fuelUse[i], THERMAL.fuelCurve, steps) }),
  }));
  if (curve.length === 0) curve.push({ mw: 0, cost: 0 });
  const delays = cells.list(THERMAL.startupDelays);
  const startupFuel = cells.list(THERMAL.startupFuel);
  const startup = cells.list(THERMAL.startupCosts).map((cost, i) => ({
    delay: inSteps(toNumber(delays[i], THERMAL.startupDelays)),
    cost: toNumber(cost, THERMAL.startupCosts),
    ...(i < startupFuel.length && { fuel: toNumber(startupFuel[i], THERMAL.startupFuel) }),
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
    shutdownCost: cells.number(THERMAL.shutdownCost),
    maxDailyEnergy: cells.number(THERMAL.maxDailyEnergy),
    maxDailyStarts: cells.number(THERMAL.maxDailyStarts),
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
    fuel: cells.file.positions("fuels").get(cells.texts(THERMAL.fuel).at(0)?.trim() ?? ""),
    co2: cells.has(THERMAL.co2) ? cells.number(THERMAL.co2) : undefined,
    reserves:
      legacyReserve && !cells.has(THERMAL.reserves)
        ? legacyReserves
        : cells.indices(THERMAL.reserves, "reserves"),
    nonSpinning: cells.number(THERMAL.nonSpinning),
  };
}

const mapOwnSeries = seriesFrom<ThermalUnit>({
  ...THERMAL,
  minPower: THERMAL.curveMw,
  maxPower: THERMAL.curveMw,
});

/** Another scenario's curve may have fewer points, and its last one then stands for the rest. */
const pointOf = ({ curve }: ThermalUnit, k: number): CurvePoint =>
  curve[Math.min(k, curve.length - 1)];

const samePoint = (a: CurvePoint, b: CurvePoint): boolean =>
  a.mw === b.mw && a.cost === b.cost && a.fuel === b.fuel;

export const thermal: Kind<
  ThermalUnit,
  "production" | "isOn",
  "production" | "startup" | "shutdown"
> = {
  read,
  mapSeries(unit, map) {
    const own = mapOwnSeries(unit, map);
    const curve = unit.curve.map(({ fuel }, k): CurvePoint => ({
      mw: map({ field: THERMAL.curveMw, of: (other) => pointOf(other, k).mw }),
      cost: map({ field: THERMAL.curveCost, of: (other) => pointOf(other, k).cost }),
      ...(fuel !== undefined && {
        fuel: map({ field: THERMAL.fuelCurve, of: (other) => pointOf(other, k).fuel ?? 0 }),
      }),
    }));
    return curve.every((point, k) => samePoint(point, unit.curve[k])) ? own : { ...own, curve };
  },
  quantities: {
    isOn: { label: "Is on", title: "Commitment", unit: "", keys: ["Is on", "Thermal: Is on"] },
    production: {
      label: "Output",
      title: "Thermal output",
      unit: "MW",
      keys: ["Thermal production (MW)", "Production (MW)", "Thermal: Production (MW)"],
      chart: "Output of",
      terminals: ({ bus }) => [{ bus, sign: 1 }],
      range: (unit) => [unit.minPower, unit.maxPower],
    },
  },
  costs: { production: "Thermal production", startup: "Startups", shutdown: "Shutdowns" },
  isSource: true,
  symbol: { label: "Thermal", mark: "triangle", colour: "#2a7ab9" },
  capacity: (unit) => unit.maxPower,
  carry(unit, { isOn, production }, calendar) {
    let status = unit.initialStatus;
    let { energy, starts } = unit.usedToday ?? { energy: 0, starts: 0 };
    for (let t = 0; t < isOn.length; t++) {
      energy += (production[t] * calendar.stepMinutes) / 60;
      if (isOn[t] > 0.5 && status < 0) starts++;
      if (stepOfDay(calendar, t + 1) === 0) energy = starts = 0;
      status = isOn[t] > 0.5 ? Math.max(status, 0) + 1 : Math.min(status, 0) - 1;
    }
    const initialPower = status > 0 ? production[production.length - 1] : 0;
    return { ...unit, initialStatus: status, initialPower, usedToday: { energy, starts } };
  },
};
