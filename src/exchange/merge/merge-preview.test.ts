import { expect, test } from "vitest";
import { toObject } from "../../instance/json.ts";
import { parseCsv } from "../csv.ts";
import { previewMerge, type MergeChoices } from "./merge-preview.ts";

const DOC = toObject({
  Parameters: { Version: "0.4", "Time horizon (h)": 2 },
  Buses: { b1: { "Load (MW)": 1 }, b2: { "Load (MW)": 2 } },
  "Transmission lines": {
    l1: { "Source bus": "b1", "Target bus": "b2", "Susceptance (S)": 1 },
    l2: { "Source bus": "b1", "Target bus": "lost", "Susceptance (S)": 1 },
  },
});

/** As it would arrive from a worker. */
const preview = (text: string, choices: MergeChoices = {}) =>
  structuredClone(previewMerge(DOC, parseCsv(text, "a.csv"), choices));

test("the target is guessed, and a question stays once it is answered", () => {
  const text = "Step;b1\n1;1.250\n2;3";
  const { target, question } = preview(text);
  expect(target).toEqual({ table: "buses", key: "Load (MW)" });
  expect(question).toMatchObject({ text: "1.250", point: 1.25, comma: 1250 });
  expect(preview(text, { target, mark: "," })).toMatchObject({
    question,
    changes: [{ path: ["Buses", "b1", "Load (MW)"], value: [1250, 3] }],
  });
});

test("only the errors that the merge adds are listed", () => {
  const { errors } = preview("Name,Source bus,Target bus\nl3,b1,b2");
  expect(errors).toEqual([expect.stringContaining("l3")]);
});

test("a grid that does not fit its target says why", () => {
  expect(preview("b1\n1")).toMatchObject({
    changes: [],
    failure: expect.stringContaining("the horizon has 2 steps"),
  });
});
