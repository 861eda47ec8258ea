// Two tabs edit, solve, change scenarios and reload at random. No run may be lost or change its data.
import fc from "fast-check";
import { expect, test } from "vitest";
import { toObject } from "../src/instance/json.ts";
import { writeJson } from "../src/instance/write.ts";
import { CORRIDOR } from "../src/schedule/analysis/corridor.test-data.ts";
import type { Run } from "../src/state/runs/runs.ts";
import { clearDatabase, openTab, type Tab } from "./tab.ts";

/** What must come back of a run: its data, its schedule and its cost by the audit. */
const contentOf = ({ endedAt, files, edits, result }: Run) =>
  JSON.stringify([
    endedAt,
    edits,
    files.map(({ name, doc }) => [name, writeJson(doc)]),
    result.status,
    result.solution?.verdict.cost.toFixed(6),
    result.solution?.schedules.map(({ production }) => production.map((row) => [...row])),
  ]);

const dataOf = (tab: Tab) => tab.activeStudy()?.files.map(({ doc }) => writeJson(doc));

const ACTIONS = {
  edit: (tab: Tab, n: number) =>
    tab.edit(`Load ${n}`, [{ kind: "set", path: ["Buses", "A", "Load (MW)"], value: n }]),
  undo: (tab: Tab) => tab.undo(),
  solve: (tab: Tab) => tab.solve(),
  addScenario: (tab: Tab) => (dataOf(tab)?.length ?? 0) < 3 && tab.duplicateAsScenario(),
  takeOutScenario: (tab: Tab, n: number) => {
    const files = tab.activeStudy()?.files ?? [];
    tab.separateScenario(files[n % files.length].id);
  },
  deleteRun: (tab: Tab, n: number) =>
    tab.deleteRuns(tab.runs().flatMap(({ id }, i, all) => (i === n % all.length ? id : []))),
  reload: () => undefined,
};

const step = fc.record({
  t: fc.nat(1),
  action: fc.constantFrom(...(Object.keys(ACTIONS) as (keyof typeof ACTIONS)[]), "solve", "solve"),
  n: fc.nat(30),
});

test("every run is found again, under the data of the tab that made it", async () => {
  const seen = { copies: 0, runs: 0, withScenarioTakenOut: 0 };
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 20, maxLength: 30 }),
    async (steps) => {
      clearDatabase();
      const first = await openTab();
      first.openStudy([{ name: "a.json", doc: toObject(CORRIDOR), notes: [] }]);
      await first.settle();
      const tabs = [first, await openTab()];
      const deleted = new Set<string>();
      /** The tab whose edit or solve is the latest, and whose data a reload must give back. */
      const madeChange = [false, false];

      const reload = async (t: number) => {
        const before = tabs[t];
        expect(before.leave()).toBe(false);
        const after = (tabs[t] = await openTab(before.session));
        const wanted = before.runs().map(contentOf);
        expect(after.runs().map(contentOf)).toEqual(
          expect.arrayContaining(wanted.filter((run) => !deleted.has(run))),
        );
        expect(after.useUnreadRuns.getState()).toEqual([]);
        expect(new Set(after.runs().map(({ number }) => number)).size).toBe(after.runs().length);
        if (madeChange[t]) expect(dataOf(after)).toEqual(dataOf(before));
        const ids = after.activeStudy()?.files.map(({ id }) => id);
        seen.runs += wanted.length;
        seen.withScenarioTakenOut += after
          .runs()
          .filter(({ files }) => files.some(({ id }) => !ids?.includes(id))).length;
      };
      const keyOf = ({ session }: Tab) => (session.get("tab") as { active: string }).active;

      for (const { t, action, n } of steps) {
        const tab = tabs[t];
        const [key, study, runs] = [keyOf(tab), tab.activeStudy(), tab.runs()];
        await ACTIONS[action](tab, n);
        expect(await tab.settle()).toBe(true);
        for (const run of runs) if (!tab.runs().includes(run)) deleted.add(contentOf(run));
        if (keyOf(tab) !== key) seen.copies++;
        const edited = tab.activeStudy()?.files !== study?.files;
        if (edited || action === "solve") madeChange[t] = true;
        // A tab that has only looked on since follows the other's edit at its next reload.
        if (edited && keyOf(tab) === keyOf(tabs[1 - t])) madeChange[1 - t] = false;
        if (action === "reload") await reload(t);
      }
      // Removing one tab's copy takes nothing from the other's.
      await reload(0);
      if (keyOf(tabs[0]) !== keyOf(tabs[1])) await tabs[0].forgetStudy(keyOf(tabs[0]));
      await reload(1);
    },
  );
  await fc.assert(property, { seed: 12, numRuns: 12, endOnFailure: true });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
});
