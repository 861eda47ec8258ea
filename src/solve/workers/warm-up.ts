// A worker's first solve is several times slower than its later ones, as the engine has yet to
// compile the code. So a worker that waits for its first request solves small made-up instances.
import { listsOf } from "../../system/parts.ts";
import { FREE, type System, type ThermalUnit } from "../../system/system.ts";
import type { SearchRequest } from "./protocol.ts";
import { DEFAULT_SETTINGS } from "../result.ts";
import { TUNING } from "../tuning.ts";

function unit(g: number): ThermalUnit {
  const [size, price] = [100.5 + 13 * g, 20.5 + g];
  const curve = [0.4, 0.7, 1].map((share) => ({
    mw: share * size,
    cost: price * size * (0.1 + share + 0.1 * share ** 2),
  }));
  return {
    name: `g${g}`,
    bus: g % 3,
    curve,
    minPower: curve[0].mw,
    maxPower: size,
    startup: [2, 4].map((delay) => ({ delay, cost: delay * size })),
    shutdownCost: 0,
    maxDailyEnergy: Infinity,
    maxDailyStarts: Infinity,
    minUptime: 1 + (g % 3),
    minDowntime: 2,
    rampUp: 0.5 * size,
    rampDown: 0.5 * size,
    startupLimit: 0.7 * size,
    shutdownLimit: 0.7 * size,
    initialStatus: 4,
    initialPower: 0.6 * size,
    mustRun: 0,
    commitment: FREE,
    reserves: [0],
    nonSpinning: 0,
  };
}

function request(units: number, steps: number, gap: number): SearchRequest {
  const thermal = Array.from({ length: units }, (_, g) => unit(g));
  const shape = (mw: number): number[] =>
    Array.from({ length: steps }, (_, t) => mw * units * (1 + 0.3 * Math.sin(t / 3)));
  const limits = {
    susceptance: 10.5,
    normalLimit: Infinity,
    emergencyLimit: Infinity,
    penalty: 5000,
  };
  const system: System = {
    ...listsOf(() => []),
    name: "warm-up",
    weight: 1,
    steps,
    stepMinutes: 60,
    balancePenalty: 1000,
    buses: [0, 1, 2].map((bus) => ({ name: `b${bus}`, load: shape(22) })),
    thermal,
    lines: [0, 1].map((l) => ({ name: `l${l}`, source: l, target: l + 1, ...limits })),
    reserves: [{ name: "r", type: "spinning", amount: shape(3), penalty: -1 }],
  };
  const settings = { ...DEFAULT_SETTINGS, gap };
  return { scenarios: [system], settings, tuning: TUNING };
}

/** Each is short, since a real request that comes meanwhile waits for its end. */
export function* warmUpRequests(): Generator<SearchRequest> {
  yield request(3, 3, 0.1);
  for (let round = 0; round < 12; round++)
    yield request(6 + 2 * round, 12, round % 2 === 0 ? 0.1 : 0.01);
  // These cases would end before the local search, so the stages in front of it are switched off.
  const { beam, core } = TUNING;
  const tuning = {
    ...TUNING,
    beam: { ...beam, maxProducts: -1 },
    core: { ...core, maxRoundingLoss: 0 },
  };
  for (let round = 0; round < 4; round++) yield { ...request(16 + 4 * round, 16, 0.1), tuning };
}
