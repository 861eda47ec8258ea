import { expect, test } from "vitest";
import { replaceSections } from "../../instance/change.ts";
import { restateInVersion } from "../../instance/versions/convert.ts";
import { diffInstances } from "../../instance/diff.ts";
import { setCell } from "../../instance/edits/cells.ts";
import { revertAll, revertOne } from "../../instance/edits/revert.ts";
import { SAMPLE } from "../../instance/edits/sample.test-data.ts";
import { LINE } from "../../instance/fields.ts";
import { writeJson } from "../../instance/write.ts";
import { activeStudy, currentDoc, edit, editStudy, openStudy } from "./workspace.ts";

const docs = () => activeStudy()?.files.map(({ doc }) => doc) ?? [];
const compared = () => docs().map((doc) => ({ name: "", doc, base: SAMPLE, renames: new Map() }));
const apply = (changes: ReturnType<typeof revertAll>) => {
  const files = activeStudy()?.files ?? [];
  editStudy("Revert", (file) => changes[files.indexOf(file)], "required");
};

test("after an upgrade of two scenarios to 0.5, a line's edit is listed and reverted alone", () => {
  openStudy(["a.json", "b.json"].map((name) => ({ name, doc: SAMPLE, notes: [] })));
  const upgraded = restateInVersion(SAMPLE, "0.5").doc;
  editStudy("Upgrade", ({ doc }) => replaceSections(doc, upgraded));
  expect(docs().map(writeJson)).toEqual([upgraded, upgraded].map(writeJson));

  edit("Set", [setCell(currentDoc(), "lines", "l1", LINE.emergencyLimit, 77)]);
  const differences = diffInstances(SAMPLE, currentDoc()).filter(({ path }) =>
    ["Transmission lines", "Branches", "Contingencies"].includes(path[0]),
  );
  expect(differences.map(({ path }) => path)).toEqual([
    ["Branches", "l1", "Emergency flow limit (MVA)"],
  ]);
  apply(revertOne(compared(), differences[0]));
  expect(writeJson(currentDoc())).toBe(writeJson(upgraded));

  apply(revertAll(compared()));
  expect(writeJson(currentDoc())).toBe(writeJson(SAMPLE));
  expect(writeJson(docs()[1])).toBe(writeJson(upgraded));
});
