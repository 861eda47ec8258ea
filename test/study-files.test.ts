// Study files between browsers, and in the command line.
import { readFileSync } from "node:fs";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { openFile } from "../src/exchange/open.ts";
import { writeStudies } from "../src/exchange/study-file/write-study.ts";
import { toObject, valueAt } from "../src/instance/json.ts";
import { DEFAULT_ERRORS } from "../src/study/forecast-errors.ts";
import { outagePlan } from "../src/study/sweep-plan.ts";
import { example, OPTIMUM, workspace } from "./command.ts";
import { clearDatabase, openTab, type Tab } from "./tab.ts";

// What `busyStudy` made when format 1 was new, unpacked. Never change it: users have such files.
const FORMAT_1 = "src/exchange/samples/format-1.ucstudy";
const LOAD = ["Buses", "City", "Load (MW)"];

beforeEach(clearDatabase);
afterEach(() => void vi.restoreAllMocks());

const studyOf = (tab: Tab) => tab.activeStudy() as NonNullable<ReturnType<Tab["activeStudy"]>>;
const inputsOf = (tab: Tab) => ({ ...tab.inputsOf(studyOf(tab)), omissions: [] });
const withoutIds = ({ id: _id, studyId: _study, files, ...run }: any) => ({
  ...run,
  files: files.map(({ name, doc }: any) => ({ name, doc })),
});

async function drop(tab: Tab, content: Uint8Array | string) {
  const opened: any = await openFile(Buffer.from(content), "a.ucstudy");
  await tab.openStudies(opened.studies, "a.ucstudy");
  await tab.settle();
  return tab;
}

async function otherBrowser() {
  clearDatabase();
  return openTab();
}

/** An edit, an undone edit, a named solve, a sweep, and a simulation in real time that was stopped. */
async function busyStudy() {
  const tab = await openTab();
  tab.openStudy([{ name: "lesson.json", doc: toObject(example()), notes: ["A note."] }]);
  await tab.settle();
  await tab.solve();
  tab.nameCase(tab.runs()[0], "As given");
  tab.edit("Flat load", [{ kind: "set", path: LOAD, value: 150 }]);
  tab.edit("No load", [{ kind: "set", path: LOAD, value: 0 }]);
  tab.undo();
  tab.changeSettings({ rules: "ucjl", timeLimit: 60 });
  await tab.runSweep(inputsOf(tab), outagePlan("thermal", ["Coal"]));
  tab.changeRolling({ window: 3, lookAhead: 0, gap: 0 });
  tab.choose(studyOf(tab), { rolls: true, realTime: { errors: DEFAULT_ERRORS } });
  const launch = tab.solver.launchInBrowser;
  const solve = launch.getMockImplementation() as any;
  let calls = 0;
  launch.mockImplementation((...args: unknown[]) => {
    // The first window takes one solve for the day ahead, and a few in real time.
    if (calls++ < 6) return solve(...args);
    setTimeout(() => tab.useSolving.getState().job?.stop());
    return { stop: () => undefined };
  });
  await tab.simulateInputs(studyOf(tab), inputsOf(tab), false);
  await tab.settle();
  return tab;
}

test("a study opens whole in another browser, and again after a reload", async () => {
  const sender = await busyStudy();
  const bytes = writeStudies((await sender.gatherStudy(studyOf(sender))).studies, "a");
  const reader = await drop(await otherBrowser(), bytes);
  for (const tab of [reader, await openTab(reader.session)]) {
    expect(tab.runs().map(withoutIds)).toEqual(sender.runs().map(withoutIds));
    expect(studyOf(tab).files).toEqual([{ ...studyOf(sender).files[0], id: expect.any(String) }]);
    expect(tab.useSettings.getState()).toEqual(sender.useSettings.getState());
    expect(tab.rollingOf(studyOf(tab))).toEqual(sender.rollingOf(studyOf(sender)));
  }
});

test("a file of format 1 keeps opening, with its history, settings and runs", async () => {
  const tab = await drop(await openTab(), readFileSync(FORMAT_1));
  const [first, , outage, stopped] = tab.runs();
  expect(first.result).toMatchObject({ status: "optimal", objective: OPTIMUM, notes: [] });
  expect(tab.useCaseNames.getState()[tab.caseKey(first)]).toBe("As given");
  expect(outage.variant?.label).toBe("Coal out");
  expect(stopped.result.simulation?.windows).toMatchObject([{ from: 0, to: 3 }]);
  expect(stopped.result.realTime?.solution.verdict.violations).toEqual([]);
  await tab.goOn(stopped, stopped);
  expect(tab.runs()[3].result.simulation).toMatchObject({ complete: true, outdated: 0 });
  expect(valueAt(tab.currentDoc(), LOAD)).toBe(150);
  tab.redo();
  expect(valueAt(tab.currentDoc(), LOAD)).toBe(0);
  for (const _ of ["No load", "Flat load"]) tab.undo();
  expect(tab.isCurrent(first, studyOf(tab))).toBe(true);
});

test("the sender's settings stay with the study, and the reader's with the reader", async () => {
  const tab = await drop(await openTab(), readFileSync(FORMAT_1));
  const { id } = studyOf(tab);
  tab.changeSettings({ timeLimit: Infinity, rules: "pglib" });
  tab.openStudy([{ name: "mine.json", doc: toObject(example()), notes: [] }]);
  expect(tab.useSettings.getState().rules).toBe("format");
  expect(tab.useRolling.getState().window).toBe(24);
  tab.showStudy(id);
  expect(tab.useSettings.getState()).toMatchObject({ timeLimit: Infinity, rules: "pglib" });
});

test("a changed cost is not believed, a damaged run is named, and a changed load is kept", async () => {
  const file = JSON.parse(readFileSync(FORMAT_1, "utf8"));
  const [{ runs, scenarios }] = file.studies;
  Object.assign(runs[0].data.result, { objective: 1, bound: 1 });
  runs[1].data.result.notes = [{}];
  runs[2].format = 99;
  scenarios[0].instance.Buses.City["Load (MW)"] = 151;
  const tab = await drop(await openTab(), JSON.stringify(file));
  expect(tab.runs().map(({ number }) => number)).toEqual([1, 4]);
  expect(tab.runs()[0].result).toMatchObject({ objective: OPTIMUM, bound: null, gap: null });
  expect(tab.useNotices.getState().at(-1)?.message).toMatch(
    /result.notes.0 has the wrong form.*a newer release/,
  );
  expect(valueAt(tab.currentDoc(), LOAD)).toBe(151);
});

test("a backup has the closed studies too, and restoring it twice adds nothing", async () => {
  const sender = await drop(await openTab(), readFileSync(FORMAT_1));
  sender.closeStudy(studyOf(sender).id);
  sender.openStudy([{ name: "mine.json", doc: toObject(example()), notes: [] }]);
  sender.duplicateAsScenario();
  const bytes = writeStudies((await sender.gatherEverything()).studies, "a");
  const tab = await drop(await drop(await otherBrowser(), bytes), bytes);
  expect(tab.useWorkspace.getState().studies.map(({ files }) => files.length)).toEqual([2]);
  const [closed, ...others] = await tab.closedStudies();
  expect(others).toEqual([]);
  await tab.reopenStudy(closed.id);
  await tab.settle();
  expect(tab.runs()).toHaveLength(4);
  expect(tab.useSettings.getState().rules).toBe("ucjl");
});

test("a study file is written from memory if storage is full, and takes its actual instance along", async () => {
  const sender = await openTab();
  const put = vi.spyOn(IDBObjectStore.prototype, "put").mockImplementation(() => {
    throw new DOMException("", "QuotaExceededError");
  });
  for (const name of ["actual.json", "plan.json"])
    sender.openStudy([{ name, doc: toObject(example()), notes: [] }]);
  await sender.solve();
  sender.choose(studyOf(sender), { realTime: { fileName: "actual.json" } });
  expect(await sender.settle()).toBe(false);
  const bytes = writeStudies((await sender.gatherStudy(studyOf(sender))).studies, "a");
  const full = await drop(await otherBrowser(), bytes);
  expect(studyOf(full).files[0].name).toBe("plan.json");
  expect(full.useNotices.getState().at(-1)?.message).toContain("storage refused them");
  put.mockRestore();
  const tab = await otherBrowser();
  tab.openStudy([{ name: "actual.json", doc: toObject({}), notes: [] }]);
  await drop(tab, bytes);
  expect(tab.runs()[0].result.objective).toBe(OPTIMUM);
  expect(tab.findActual(studyOf(tab), "actual.json")?.doc).toEqual(toObject(example()));
});

test("the command line makes a link, and reads links and study files", async () => {
  const { run, read } = workspace({
    "dir/b.json": example((x) => (x.Parameters["Scenario name"] = "b")),
    "lesson.ucstudy": readFileSync(FORMAT_1, "utf8"),
  });
  const link = (await run("link a.json dir/b.json --gap 0 --site https://example.org/")).stdout;
  expect(link).toMatch(/^https:\/\/example.org\/#share=1\.\S+\n$/);
  await Promise.all([run(`convert ${link.trim()} out.json`), run("convert lesson.ucstudy c.json")]);
  expect(JSON.parse(read("out-a.json"))).toEqual(example());
  expect(JSON.parse(read("out-b.json")).Parameters["Scenario name"]).toBe("b");
  expect(JSON.parse(read("c.json")).Buses.City["Load (MW)"]).toBe(150);
});
