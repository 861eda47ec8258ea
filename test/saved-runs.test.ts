// Runs in storage: those that a release left there, those that cannot be read, and refused ones.
import { readFileSync } from "node:fs";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { toObject } from "../src/instance/json.ts";
import { CORRIDOR, CORRIDOR_COST } from "../src/schedule/analysis/corridor.test-data.ts";
import { RUN_FORMAT } from "../src/state/storage/run-migrations.ts";
import { writeDatabase } from "./stored-database.ts";
import { clearDatabase, openTab, type Tab } from "./tab.ts";

// The page of commit 49c64ed wrote this: valley.json with a solve, a sweep and a solve of two
// scenarios, and the infeasible short.json. Never change it: it is what users' browsers hold.
const RELEASED = readFileSync("src/state/storage/samples/database-2.json", "utf8");
const COST = 9318.333333;

beforeEach(clearDatabase);
afterEach(() => void vi.restoreAllMocks());

/** The released database, with changes to the records of valley.json's runs, by their number. */
async function openReleased(changes: Record<number, (record: any) => unknown> = {}) {
  const dump = JSON.parse(RELEASED);
  for (const [, record] of dump.stores.runs)
    if (record.data.schedules) changes[record.data.number]?.(record);
  await writeDatabase(JSON.stringify(dump));
  return openTab();
}

async function openCorridor() {
  const tab = await openTab();
  tab.openStudy([{ name: "a.json", doc: toObject(CORRIDOR), notes: [] }]);
  await tab.settle();
  return tab;
}

const rows = (table: readonly Float64Array[] = []) =>
  table.map((row) => [...row].map((value) => Number(value.toFixed(2))));
const numbers = (tab: Tab) => tab.runs().map(({ number }) => number);
const storedRuns = async (tab: Tab) => (await tab.openDatabase()).getAll("runs");

test("a whole run of the released page comes back, and passes the audit", async () => {
  const tab = await openReleased();
  const [{ origin, result }] = tab.runs();
  expect(origin).toMatchObject({ gap: 0.001, timeLimit: Infinity, rules: "format" });
  expect(result).toMatchObject({ status: "optimal", gap: 0, notes: [] });
  const { schedules, prices, verdict } = result.solution as NonNullable<typeof result.solution>;
  expect(verdict.violations).toEqual([]);
  expect(verdict.cost).toBeCloseTo(COST, 4);
  expect(verdict.costs).toMatchObject({ startup: 150, profiled: 70, revenue: -1080 });
  const [{ production, profiled, served, level, offers }] = schedules;
  expect([production, profiled, served, level, offers[0].up].flatMap(rows)).toEqual([
    [72, 118.67, 130, 82],
    [0, 0, 40, 0],
    [25, 10, 5, 30],
    [12, 12, 0, 12],
    [13.5, 15, 0, 0],
    [15, 15, 15, 15],
    [0, 0, 0, 0],
  ]);
  expect(rows(prices?.[0].lmp)[2]).toEqual([20, 25, 45, 20]);
  expect(prices?.[0].limits).toMatchObject([
    { flowgate: 2, contingency: 0, step: 2, shadowPrice: 20 },
  ]);
  // All that the cheap unit makes leaves its bus on the first and the third line.
  const { flow } = verdict.outcomes[0];
  expect(flow[0][2] + flow[2][2]).toBeCloseTo(130);
});

test("the released page's database opens whole, and reading it rewrites no run", async () => {
  const tab = await openReleased();
  expect(tab.activeStudy()?.files.map(({ name }) => name)).toEqual([
    "valley.json",
    "valley-s2.json",
  ]);
  expect(tab.activeStudy()?.undo).toHaveLength(1);
  expect(
    tab.runs().map(({ files, variant, result: { status, solution } }) => {
      return [files.length, variant?.index, status, solution?.verdict.cost.toFixed(2)];
    }),
  ).toEqual([
    [1, undefined, "optimal", "9318.33"],
    [1, 0, "optimal", "9318.33"],
    [1, 2, "optimal", "10873.30"],
    [1, 1, "optimal", "7905.83"],
    [2, undefined, "optimal", "9318.33"],
  ]);
  await tab.refreshRecent();
  const short = tab.useAutosave.getState().recent.find(({ files }) => files.length === 1);
  await tab.reopenStudy(short?.id ?? "");
  await tab.settle();
  expect(tab.runs()).toMatchObject([
    { result: { status: "infeasible", conflicts: [{ place: { name: "spin" } }] } },
  ]);
  expect((await storedRuns(tab)).map(({ format }) => format)).toEqual([1, 1, 1, 1, 1, 1]);
});

test("tables that a run's release did not have come back as zeros", async () => {
  const tab = await openReleased({
    1: ({ data }) => delete data.schedules[0].surplus && delete data.prices[0].reserveDown,
  });
  const { status, solution } = tab.runs()[0].result;
  expect(status).toBe("optimal");
  expect(rows(solution?.schedules[0].surplus)).toEqual(Array(3).fill([0, 0, 0, 0]));
  expect(rows(solution?.prices?.[0].reserveDown)).toEqual([[0, 0, 0, 0]]);
});

test("a run that today's rules cost differently shows the audit's cost, and proves nothing", async () => {
  const tab = await openReleased({ 1: ({ data }) => (data.result.objective = 9000) });
  const { result } = tab.runs()[0];
  expect(result).toMatchObject({ status: "feasible", bound: null, gap: null });
  expect(result.objective).toBeCloseTo(COST, 4);
  expect(result.notes[0]).toContain("cost $9000.00 under the rules of the release that saved it");
});

test("a run that cannot be read is named, kept, and does not hide the others", async () => {
  const tab = await openReleased({
    2: ({ data }) => (data.schedules[0].level.steps = 3),
    3: (record) => (record.data = null),
    4: ({ data }) => (data.files[0].id = "gone"),
    5: (record) => (record.format = RUN_FORMAT + 1),
  });
  await vi.waitFor(() => expect(tab.useUnreadRuns.getState()).not.toEqual([]));
  expect(tab.useUnreadRuns.getState().map(({ message }) => message)).toEqual([
    "A saved run is kept, but cannot be shown: its record is damaged.",
    'Run 2 is kept, but cannot be shown: its table "level" does not fit its instance.',
    "Run 4 is kept, but cannot be shown: its scenario valley.json is no longer stored.",
    "Run 5 is kept, but cannot be shown: a newer release saved it; reload the page to update.",
  ]);
  const before = await storedRuns(tab);
  await tab.solve();
  await tab.settle();
  expect(numbers(tab)).toEqual([1, 6]);
  expect(await storedRuns(tab)).toEqual(expect.arrayContaining(before));
});

test("a sweep stays on screen when the ordinary runs and its first point are deleted", async () => {
  const tab = await openReleased();
  tab.deleteRuns(tab.runs().flatMap(({ id, variant }) => (variant?.index ? [] : id)));
  expect(tab.shownRun()?.number).toBe(4);
});

test("a refused run marks the file as not saved, outlives closing it, and is stored later", async () => {
  const tab = await openCorridor();
  const id = tab.activeStudy()?.id ?? "";
  const put = vi.spyOn(IDBObjectStore.prototype, "put").mockImplementation(() => {
    throw new DOMException("", "QuotaExceededError");
  });
  await tab.solve();
  expect(await tab.settle()).toBe(false);
  expect(tab.useAutosave.getState().status).toBe("failed");
  expect(tab.leave()).toBe(true);
  tab.closeStudy(id);
  await tab.settle();
  put.mockRestore();
  await tab.reopenStudy(id);
  expect(await tab.settle()).toBe(true);
  expect(tab.useAutosave.getState().status).toBe("saved");
  const { objective } = (await openTab(tab.session)).runs()[0].result;
  expect(objective).toBeCloseTo(CORRIDOR_COST);
});

test("a run that ends as its file is closed is stored, and leaves memory", async () => {
  const tab = await openCorridor();
  const id = tab.activeStudy()?.id ?? "";
  const solving = tab.solve();
  tab.closeStudy(id);
  await solving;
  await tab.settle();
  expect(tab.useRuns.getState().runs).toEqual([]);
  await tab.reopenStudy(id);
  await tab.settle();
  expect(tab.runs()).toMatchObject([{ result: { ended: "stopped" } }]);
});

test("a tab keeps its runs when another removes the file, and can open both copies", async () => {
  const first = await openCorridor();
  const key = first.activeStudy()?.id ?? "";
  await first.solve();
  await first.settle();
  const second = await openTab();
  first.duplicateAsScenario();
  await first.settle();
  await second.solve();
  await second.settle();
  await second.reopenStudy(key);
  await second.settle();
  expect(numbers(second)).toEqual([1]);
  await second.forgetStudy(key);

  await first.solve();
  await first.settle();
  expect(numbers(await openTab(first.session))).toEqual([1, 2]);
  second.showStudy(key);
  expect(numbers(await openTab(second.session))).toEqual([1, 2]);
});

test("a reload as a solve ends keeps its run, and not also its best schedule so far", async () => {
  const tab = await openCorridor();
  await tab.solve();
  await tab.settle();
  const [run] = tab.runs();
  // The page closes while the best schedule so far is on its way, and never hears that it arrived.
  const closed = new Promise<void>((resolve) => {
    vi.spyOn(IDBTransaction.prototype, "addEventListener").mockImplementationOnce(() => resolve());
  });
  tab.keepUnfinished(run.studyId, { ...run, id: "best", edits: ["so far"] });
  await closed;
  tab.addRun({ ...run, edits: ["final"] }, run.origin, run.result);
  tab.keepUnfinished(run.studyId, undefined);
  expect(tab.leave()).toBe(true);
  expect((await openTab(tab.session)).runs().map(({ edits }) => edits)).toEqual([[], ["final"]]);
});
