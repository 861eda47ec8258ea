import { expect, test } from "vitest";
import { applyChanges } from "../instance/change.ts";
import { SAMPLE } from "../instance/edits/sample.test-data.ts";
import { valueAt } from "../instance/json.ts";
import { dailyLoadShape, singleLineOutages } from "./case-edits.ts";

test("a load that varies keeps its shape unless that is asked for", () => {
  const loads = (which) => {
    const { doc } = applyChanges(SAMPLE, dailyLoadShape(SAMPLE, which));
    return ["b1", "b2", "b3"].map((bus) => valueAt(doc, ["Buses", bus, "Load (MW)"]));
  };
  expect(loads("constant")).toEqual([[10, 20, 30, 40], [3.4, 3.2, 3.05, 3], 0]);
  expect(loads("varying")).toEqual([[27.2, 25.6, 24.4, 24], 5, 0]);
});

test("a line that has a contingency of its own gets no second one", () => {
  const { changes, covered } = singleLineOutages(SAMPLE);
  expect([covered, ...changes.map(({ path }) => path[1])]).toEqual([1, "l2 out", "l3 out"]);
  expect(singleLineOutages(applyChanges(SAMPLE, changes).doc).changes).toEqual([]);
});
