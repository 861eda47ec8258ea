// A rolling horizon in the page's stores: stopping, reloading, conflicts, real time and sweeps.
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { toJson, toObject } from "../src/instance/json.ts";
import { DEFAULT_ERRORS } from "../src/study/forecast-errors.ts";
import { writeResultFile } from "../src/study/result-files.ts";
import { realTimeOf } from "../src/study/solved-case.ts";
import { outagePlan, rangePlan } from "../src/study/sweep-plan.ts";
import { differenceOf } from "../src/study/wording/comparison-wording.ts";
import { clearDatabase, openTab, type Tab } from "./tab.ts";

const HOURS = 16;
const LOAD = Array.from({ length: HOURS }, (_, t) => 60 + 25 * (t % 5));
const unit = (price: number, more = {}) => ({
  Bus: "b",
  Type: "Thermal",
  "Production cost curve (MW)": [10, 100],
  "Production cost curve ($)": [15 * price, 100 * price],
  "Startup costs ($)": [50],
  "Initial status (h)": -8,
  "Initial power (MW)": 0,
  ...more,
});
const instance = (more = {}) => ({
  Parameters: { Version: "0.4", "Time horizon (h)": HOURS, "Start time": "2025-03-01T00:00" },
  Buses: { b: { "Load (MW)": LOAD } },
  Generators: { base: unit(10), mid: unit(20, more), peak: unit(40) },
});

beforeEach(clearDatabase);
afterEach(() => void vi.restoreAllMocks());

const studyOf = (tab: Tab) => tab.activeStudy() as NonNullable<ReturnType<Tab["activeStudy"]>>;
const inputsOf = (tab: Tab) => ({ ...tab.inputsOf(studyOf(tab)), omissions: [] });
const simulate = (tab: Tab, afresh = false) =>
  tab.simulateInputs(studyOf(tab), inputsOf(tab), afresh);
const recordIds = async (tab: Tab) => (await tab.openDatabase()).getAllKeys("runs");
const reached = (tab: Tab) => tab.runs().map(({ result }) => result.simulation?.windows.at(-1)?.to);

async function open(content = instance()) {
  const tab = await openTab();
  tab.openStudy([{ name: "days.json", doc: toObject(content), notes: [] }]);
  tab.changeRolling({ window: 4, lookAhead: 2, gap: 0 });
  tab.choose(studyOf(tab), { rolls: true });
  await tab.settle();
  return tab;
}

/** Simulates until the solver is asked for window `count + 1`, and then does `act` in its place. */
function interrupt(tab: Tab, count: number, act: () => void) {
  const launch = tab.solver.launchInBrowser;
  let calls = 0;
  const original = launch.getMockImplementation() as any;
  launch.mockImplementation((...args: unknown[]) => {
    if (calls++ !== count) return original(...args);
    setTimeout(act);
    return { stop: () => undefined };
  });
}

async function stopAfter(tab: Tab, count: number) {
  interrupt(tab, count, () => tab.useSolving.getState().job?.stop());
  await simulate(tab);
}

test("Stop keeps the finished windows, and Solve makes the same run whole", async () => {
  const tab = await open();
  await simulate(tab);
  await stopAfter(tab, 2);
  const [whole, part] = tab.runs();
  expect(reached(tab)).toEqual([HOURS, 8]);
  expect(tab.resultsOf(part).scenarios[0].system.steps).toBe(8);
  expect(differenceOf(whole, part)).toBeUndefined();
  tab.solver.launchInBrowser.mockClear();
  await simulate(tab);
  expect(tab.solver.launchInBrowser).toHaveBeenCalledTimes(2);
  expect(tab.runs().map(({ number }) => number)).toEqual([1, 2]);
  expect(tab.runs()[1].result.solution?.schedules).toEqual(whole.result.solution?.schedules);
  expect(tab.runs()[1].result).toMatchObject({ objective: whole.result.objective, gap: null });
  await tab.settle();
  expect(await recordIds(tab)).toHaveLength(2);
});

test("each window is stored once, and a reload goes on from the last", async () => {
  const tab = await open();
  const put = vi.spyOn(IDBObjectStore.prototype, "put");
  await new Promise<void>((hung) => {
    interrupt(tab, 3, hung);
    void simulate(tab);
  });
  await tab.settle();
  const written = put.mock.calls.flatMap(([{ id, studyId }]) => (studyId ? id : []));
  expect(written).toHaveLength(4);
  expect(new Set(written).size).toBe(4);

  const next = await openTab(tab.session);
  expect(reached(next)).toEqual([12]);
  const run = next.takeInterrupted(studyOf(next), next.runs()) as any;
  await next.goOn(run, run);
  expect(next.solver.launchInBrowser).toHaveBeenCalledTimes(1);
  expect(reached(next)).toEqual([HOURS]);
  expect(next.runs()[0].result.solution?.verdict.violations).toEqual([]);
  await next.settle();
  expect(await recordIds(next)).toHaveLength(1);
});

test("an edit of a finished window starts again there, and keeps the stopped run", async () => {
  const tab = await open();
  await stopAfter(tab, 3);
  const value = toJson(LOAD.with(7, 150));
  tab.editStudy("Load", () => [{ kind: "set", path: ["Buses", "b", "Load (MW)"], value }]);
  tab.solver.launchInBrowser.mockClear();
  await simulate(tab);
  expect(tab.solver.launchInBrowser).toHaveBeenCalledTimes(3);
  expect(reached(tab)).toEqual([12, HOURS]);
});

test("a window with no schedule is dated, outlives a reload, and goes on after the edit", async () => {
  const pins = LOAD.map((_, t) => (t === 14 ? false : null));
  const mustRun = LOAD.map((_, t) => t === 13);
  const first = await open(
    instance({
      "Commitment status": pins,
      "Must run?": mustRun,
      "Ramp down limit (MW)": 100,
      "Shutdown limit (MW)": 5,
    }),
  );
  await simulate(first);
  await first.settle();
  const tab = await openTab(first.session);
  const [{ result }] = tab.runs();
  expect(result.status).toBe("infeasible");
  expect(result.conflicts[0].message).toMatch(/window of 1 Mar \d\d:00/);
  const [done] = reached(tab);
  expect(done).toBeGreaterThan(0);
  tab.editStudy("Mend", () => [
    { kind: "remove", path: ["Generators", "mid", "Shutdown limit (MW)"] },
  ]);
  await tab.goOn(tab.runs()[0], inputsOf(tab));
  expect(reached(tab)).toEqual([HOURS]);
  expect(tab.solver.launchInBrowser).toHaveBeenCalledTimes((HOURS - (done ?? 0)) / 4);
});

test.each(["errors", "file"])("real time against %s is kept with the run", async (kind) => {
  const tab = await open();
  const { id } = studyOf(tab);
  const actual = { ...instance(), Buses: { b: { "Load (MW)": LOAD.map((mw) => mw + 7) } } };
  tab.openStudy([{ name: "actual.json", doc: toObject(actual), notes: [] }]);
  tab.showStudy(id);
  const realTime = kind === "errors" ? { errors: DEFAULT_ERRORS } : { fileName: "actual.json" };
  tab.choose(studyOf(tab), { realTime });
  await simulate(tab);
  await tab.settle();
  const before = realTimeOf(tab.runs()[0]);
  expect(before?.system.buses[0].load).not.toEqual(LOAD);
  const next = await openTab(tab.session);
  const after = realTimeOf(next.runs()[0]);
  expect(after?.schedule).toEqual(before?.schedule);
  expect(after?.outcome.costs).toEqual(before?.outcome.costs);
  expect(next.runs()[0].result.notes).toEqual(tab.runs()[0].result.notes);
  const bytes = await writeResultFile("real-time json", "out.json", next.runs()[0]);
  const { mid } = JSON.parse(new TextDecoder().decode(bytes))["Thermal production (MW)"];
  before?.schedule.production[1].forEach((mw, t) => expect(mid[t]).toBeCloseTo(mw, 4));
});

test("an actual instance that was closed is named, and nothing is solved", async () => {
  const tab = await open();
  tab.choose(studyOf(tab), { realTime: { fileName: "gone.json" } });
  expect(() => simulate(tab)).toThrow("gone.json, which is not open");
});

test("each point of a sweep is a simulation", async () => {
  const tab = await open();
  await tab.runSweep(inputsOf(tab), outagePlan("thermal", ["mid"]));
  const [base, out] = tab.runs();
  expect(reached(tab)).toEqual([HOURS, HOURS]);
  expect(out.result.solution?.schedules[0].isOn[1].every((on) => on === 0)).toBe(true);
  expect(differenceOf(base, out)?.change).toBeGreaterThan(0);
});

test("a reloaded sweep goes on with the point in progress, and then with those not begun", async () => {
  const tab = await open();
  const range = { table: "buses", field: "Load (MW)", operation: "scale" } as const;
  await new Promise<void>((hung) => {
    interrupt(tab, 6, hung);
    void tab.runSweep(inputsOf(tab), rangePlan({ ...range, from: 90, to: 110, count: 3 }));
  });
  await tab.settle();
  const next = await openTab(tab.session);
  expect(reached(next)).toEqual([HOURS, 8]);
  await next.goOnAsItWas(next.takeInterrupted(studyOf(next), next.runs()) as any);
  expect(next.solver.launchInBrowser).toHaveBeenCalledTimes(2 + 4);
  expect(next.runs().map(({ variant }) => variant?.amount?.value)).toEqual([100, 90, 110]);
  const [usual, low, high] = next.runs().map(({ result }) => result.objective ?? NaN);
  expect([reached(next), low < usual && usual < high]).toEqual([[HOURS, HOURS, HOURS], true]);
  expect(next.restOfSweep(next.runs()[0], next.runs())).toBeUndefined();
});
