import { afterEach, expect, test, vi } from "vitest";
import { randomInstance, solveRaw, systemOf, type Raw } from "../../test/random-instance.ts";
import { launchInline } from "./workers/launch-inline.ts";
import type { SearchRequest, Launch, Report } from "./workers/protocol.ts";
import { DEFAULT_SETTINGS, type SolveSettings } from "./result.ts";
import { solve } from "./solve.ts";

const raw = randomInstance(11, { units: 5, steps: 8, extras: false });
const scenarios = [systemOf(raw)];

/** What a real search reports, to be replayed with other endings. */
const reports: Report[] = [];
await solve(
  scenarios,
  { ...DEFAULT_SETTINGS, gap: 0 },
  {
    launch: (request, report) =>
      launchInline(request, (message) => {
        reports.push(message);
        report(message);
      }),
  },
);
const schedules = reports.filter((report) => report.kind === "solution");
const [first, last] = [schedules[0], schedules[schedules.length - 1]];

function start(settings: Partial<SolveSettings> = {}, signal?: AbortSignal) {
  const workers: { request: SearchRequest; report: (report: Report) => void; stop: () => void }[] =
    [];
  const launch: Launch = (request, report) =>
    workers[workers.push({ request, report, stop: vi.fn() }) - 1];
  return {
    workers,
    result: solve(scenarios, { ...DEFAULT_SETTINGS, ...settings }, { launch, signal }),
  };
}

afterEach(() => vi.useRealTimers());

test("Stop ends the worker and keeps the best schedule", async () => {
  const stopper = new AbortController();
  const { workers, result } = start({}, stopper.signal);
  workers[0].report(first);
  stopper.abort();
  expect(await result).toMatchObject({
    status: "feasible",
    ended: "stopped",
    objective: first.solution.verdict.cost,
    bound: null,
  });
  expect(workers[0].stop).toHaveBeenCalledOnce();
});

test("the time limit ends a worker that says nothing", async () => {
  vi.useFakeTimers();
  const { workers, result } = start({ timeLimit: 5 });
  vi.advanceTimersByTime(4999);
  expect(workers[0].stop).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1);
  expect(await result).toMatchObject({
    status: "no-solution",
    ended: "time-limit",
    objective: null,
  });
});

test("running out of memory is said plainly, and keeps the best schedule", async () => {
  const { workers, result } = start();
  workers[0].report(first);
  workers[0].report({ kind: "failed", cause: "Aborted(). Build with -sASSERTIONS for more info." });
  expect(await result).toMatchObject({
    status: "feasible",
    ended: "failed",
    failure: expect.stringContaining("ran out of memory"),
  });
});

test("one problem has one worker, however many are allowed", async () => {
  const { workers, result } = start({ workers: 3, gap: 0 });
  for (const report of reports) workers[0].report(report);
  expect(await result).toMatchObject({ status: "optimal", objective: last.solution.verdict.cost });
  expect(workers).toHaveLength(1);
});

function onePlant(fields: Raw, load: unknown): Raw {
  const plant = {
    Bus: "b1",
    "Production cost curve (MW)": [10, 50, 100],
    "Production cost curve ($)": [100, 500, 2000],
    "Initial status (h)": -1,
    "Initial power (MW)": 0,
    ...fields,
  };
  return {
    Parameters: { "Time horizon (h)": 2 },
    Buses: { b1: { "Load (MW)": load } },
    Generators: { plant },
  };
}

test("on a corner of the cost curve the price is that of the next MW", async () => {
  const { solution } = await solveRaw(onePlant({}, [50, 100]));
  expect([...(solution?.prices?.[0].lmp[0] ?? [])]).toEqual([30, 1000]);
});

test("the result says where the other rules can change it", async () => {
  const slow = onePlant({ "Ramp up limit (MW)": 20 }, [0, 80]);
  expect((await solveRaw(slow, "format")).notes).toEqual([
    expect.stringMatching(/would bind at plant/),
  ]);
  expect((await solveRaw(slow, "ucjl")).notes).toEqual([expect.stringMatching(/ramps of plant/)]);
  expect((await solveRaw(onePlant({}, [0, 80]), "format")).notes).toEqual([]);
});

test("an instance with nothing to decide is solved", async () => {
  const empty = { Parameters: { "Time horizon (h)": 2 }, Buses: { b1: { "Load (MW)": 0 } } };
  expect(await solveRaw(empty)).toMatchObject({ status: "optimal", objective: 0, gap: 0 });
  empty.Buses.b1["Load (MW)"] = 3;
  expect(await solveRaw(empty, "ucjl")).toMatchObject({
    status: "optimal",
    objective: 6000,
    gap: 0,
  });
});

test("an island with nothing on it is priced at the penalty, and spoils no other price", async () => {
  const raw = onePlant({}, [50, 10]);
  Object.assign(raw.Buses, {
    b2: { "Load (MW)": 0 },
    lone: { "Load (MW)": 0 },
    dark: { "Load (MW)": 4 },
  });
  raw["Transmission lines"] = {
    l1: { "Source bus": "b1", "Target bus": "b2", "Susceptance (S)": 1 },
  };
  const { solution } = await solveRaw(raw);
  expect(solution?.prices?.[0].lmp.map((row) => [...row])).toEqual([
    [30, 10],
    [30, 10],
    [1000, 1000],
    [1000, 1000],
  ]);
});

test.each([1e4, 1e7, 1e9, 1e11])("an import of up to %d MW is paid for in full", async (most) => {
  const raw = onePlant({}, [50, 130]);
  raw.Generators.imports = {
    ...raw.Generators.plant,
    "Production cost curve (MW)": [0, most],
    "Production cost curve ($)": [300, 300 + 50 * most],
    "Startup costs ($)": [700],
  };
  const result = await solveRaw(raw);
  expect(result.status).toBe("optimal");
  expect(result.objective).toBeCloseTo(500 + 2000 + 700 + 300 + 30 * 50, 3);
});

test.each([1e3, 1e9, 1e20])(
  "storage with rates of %d MW is used one way at a time",
  async (rate) => {
    const raw = onePlant({}, [10, 90]);
    raw["Storage units"] = {
      pond: {
        Bus: "b1",
        "Maximum level (MWh)": 25,
        "Charge cost ($/MW)": 0,
        "Discharge cost ($/MW)": 0,
        "Maximum charge rate (MW)": rate,
        "Maximum discharge rate (MW)": rate,
        "Allow simultaneous charging and discharging": false,
      },
    };
    expect(await solveRaw(raw)).toMatchObject({ status: "optimal", objective: 350 + 950 });
  },
);

test("durations far beyond the horizon cost no time", async () => {
  const forever = {
    "Minimum uptime (h)": 1e12,
    "Initial status (h)": -1e12,
    "Startup delays (h)": [1, 2e12],
    "Startup costs ($)": [9, 5],
  };
  expect((await solveRaw(onePlant(forever, 50))).objective).toBe(1009);
});

test("a search that ends without the proof is not called optimal", async () => {
  const { workers, result } = start();
  workers[0].report(first);
  workers[0].report({ kind: "bound", bound: 0.9 * first.solution.verdict.cost });
  workers[0].report({ kind: "finished" });
  expect(await result).toMatchObject({
    status: "feasible",
    notes: expect.arrayContaining([expect.stringContaining("without proving")]),
  });
});

test.each([
  ["before", 1.001],
  ["after", 1.001],
  ["after", Infinity],
])("a false bound %s the schedule (%d times its cost) proves nothing", async (order, factor) => {
  const { cost } = first.solution.verdict;
  const { workers, result } = start();
  const both: Report[] = [{ kind: "bound", bound: factor * cost }, first];
  for (const report of order === "before" ? both : both.toReversed()) workers[0].report(report);
  workers[0].report({ kind: "finished" });
  expect(await result).toMatchObject({
    status: "feasible",
    ended: "failed",
    failure: expect.stringContaining("is above the audited cost"),
    objective: cost,
    bound: null,
    gap: null,
  });
});

test("a bound above the cost by a rounding error is a gap of 0", async () => {
  const { cost } = first.solution.verdict;
  const { workers, result } = start();
  workers[0].report(first);
  workers[0].report({ kind: "bound", bound: cost * (1 + 1e-8) });
  workers[0].report({ kind: "finished" });
  expect(await result).toMatchObject({ status: "optimal", ended: "finished", bound: cost, gap: 0 });
});
