import { expect, test } from "vitest";
import { setCell } from "../../instance/edits/cells.ts";
import { resample, SAME_SYSTEM } from "../../instance/edits/resample.ts";
import { PARAMETERS } from "../../instance/fields.ts";
import { toObject } from "../../instance/json.ts";
import { findScenarioProblems } from "../../instance/problems.ts";
import { describePeriod, horizonOf } from "../../instance/time.ts";
import { resolveScenarios } from "../../system/scenarios.ts";
import { activeStudy, currentDoc, edit, openStudy } from "./workspace.ts";

const file = (name: string, start: string) => ({
  name,
  notes: [],
  doc: toObject({
    Parameters: { Version: "0.4", "Time horizon (h)": 2, "Start time": start },
    Buses: { b1: { "Load (MW)": [1, 2] } },
  }),
});
const docs = () => activeStudy().files.map(({ doc }) => doc);

test("scenarios share a start time, which resampling keeps", () => {
  const files = [file("dry.json", "2020-07-15"), file("wet.json", "2021-01-01")];
  openStudy(files);
  expect(findScenarioProblems(docs())).toMatchObject([
    { code: "scenario-start", severity: "warning" },
  ]);
  expect(describePeriod(resolveScenarios(files)[1])).toBe("15 Jul 2020 00:00–02:00");

  edit("Date", [setCell(currentDoc(), "parameters", "", PARAMETERS.start, "2022-03-01T06:00")]);
  edit("Resample", resample(currentDoc(), { ...SAME_SYSTEM, to: { steps: 24, stepMinutes: 5 } }));
  expect(findScenarioProblems(docs())).toEqual([]);
  const horizon = horizonOf(docs()[1]);
  expect([horizon.steps, describePeriod(horizon)]).toEqual([24, "1 Mar 2022 06:00–08:00"]);
});
