import { expect, test } from "vitest";
import { corridorWith } from "../../schedule/analysis/corridor.test-data.ts";
import { applyChanges } from "../change.ts";
import { toObject } from "../json.ts";
import { findProblems } from "../problems.ts";

const negatives = (doc: any) => findProblems(doc).filter(({ code }) => code === "negative-minimum");

test("a curve that begins below zero is a problem, and one that begins at zero is not", () => {
  const from = (first: number) =>
    toObject(
      corridorWith({
        cheap: { "Production cost curve (MW)": [first, 90], "Production cost curve ($)": [0, 900] },
      }),
    );
  expect(negatives(from(-10))).toMatchObject([
    { severity: "warning", message: expect.stringMatching(/"cheap".*begins at -10 MW/) },
  ]);
  expect(negatives(from(0))).toEqual([]);
});

test("a profiled unit's negative minimum names its step, and has a fix", () => {
  const doc = toObject(corridorWith({ wind: { "Minimum power (MW)": [0, -5, 0, 0] } }));
  const [{ message, fix }] = negatives(doc);
  expect(message).toMatch(/is -5 MW in step 2/);
  expect(negatives(applyChanges(doc, fix?.changes ?? []).doc)).toEqual([]);
});
