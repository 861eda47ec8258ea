// The page's stores without a browser. Each tab has its own copy of them, and all share one database.
import "fake-indexeddb/auto";
import { IDBFactory } from "fake-indexeddb";
import { vi } from "vitest";
import type { JsonObject } from "../src/instance/json.ts";
import { audit } from "../src/schedule/audit.ts";
import type { Rules, Schedule } from "../src/schedule/schedule.ts";
import { launchInline } from "../src/solve/workers/launch-inline.ts";
import { simulatedResult } from "../src/study/simulated-case.ts";
import { resolve } from "../src/system/resolve.ts";

export function clearDatabase() {
  vi.stubGlobal("indexedDB", new IDBFactory());
}

export type Tab = Awaited<ReturnType<typeof openTab>>;

/** `session` stands for the tab's `sessionStorage`: pass that of an earlier tab to reload it. */
export async function openTab(session = new Map<string, object>()) {
  vi.resetModules();
  const page = new EventTarget();
  vi.stubGlobal("addEventListener", page.addEventListener.bind(page));
  vi.doMock("../src/state/storage/preferences.ts", () => ({
    readPreference: (name: string) => session.get(name) ?? {},
    writePreference: (name: string, value: object) => session.set(name, value),
  }));
  vi.stubGlobal("navigator", { hardwareConcurrency: 1 });
  if (!session.has("solve")) session.set("solve", { gap: 0 });
  const solver = { launchInBrowser: vi.fn<typeof launchInline>(launchInline) };
  vi.doMock("../src/solve/workers/solver-client.ts", () => solver);
  const audits: Promise<unknown>[] = [];
  vi.doMock("../src/state/workers/audit-client.ts", () => ({
    withAuditor: (work: () => Promise<unknown>) => audits[audits.push(work()) - 1],
    joinWith: async (_: unknown, ...args: Parameters<typeof simulatedResult>) =>
      simulatedResult(...args),
    auditWith: async (_: unknown, files: { doc: JsonObject }[], all: Schedule[], rules: Rules) =>
      audit(
        files.map(({ doc }) => resolve(doc)),
        all,
        rules,
      ),
  }));
  const state = {
    ...(await import("../src/state/workspace/workspace.ts")),
    ...(await import("../src/state/workspace/scenarios.ts")),
    ...(await import("../src/state/screen/notices.ts")),
    ...(await import("../src/state/storage/database.ts")),
    ...(await import("../src/state/storage/autosave.ts")),
    ...(await import("../src/state/storage/stored-runs.ts")),
    ...(await import("../src/state/runs/runs.ts")),
    ...(await import("../src/state/runs/solving.ts")),
    ...(await import("../src/state/runs/simulating.ts")),
    ...(await import("../src/state/runs/rolling-settings.ts")),
    ...(await import("../src/state/runs/solving-settings.ts")),
    ...(await import("../src/state/runs/sweep.ts")),
    ...(await import("../src/state/screen/compared-cases.ts")),
    ...(await import("../src/state/share/gather-studies.ts")),
    ...(await import("../src/state/share/open-studies.ts")),
  };
  // The solver is loaded now, since a later import would get the modules of a later tab.
  await state.runJob("solve", "", async () => undefined);
  await state.restoreWorkspace();

  /** Waits until the runs of the study on screen are back and everything is stored. */
  const settle = async () => {
    const study = state.activeStudy();
    if (study) await state.loadSavedRuns(study);
    await Promise.all(audits);
    return state.everythingSaved();
  };
  await settle();
  return {
    ...state,
    session,
    solver,
    settle,
    /** Of the study on screen. */
    runs: () =>
      state.useRuns.getState().runs.filter((run) => run.studyId === state.activeStudy()?.id),
    solve: () =>
      state.solveInputs({ ...state.inputsOf(state.activeStudy() as any), omissions: [] }),
    /** Announces that the page will close. Returns whether the browser would ask first. */
    leave: () => !page.dispatchEvent(new Event("beforeunload", { cancelable: true })),
  };
}
