import { afterEach, expect, test, vi } from "vitest";
import { example } from "../../../test/command.ts";
import { solveRaw, type Raw } from "../../../test/random-instance.ts";
import { applyChanges } from "../../instance/change.ts";
import { toObject, valueAt } from "../../instance/json.ts";
import { remediesOf, remedyChanges } from "./remedy-changes.ts";

afterEach(() => vi.restoreAllMocks());

/** `tickMs` is how far the clock moves each time that it is read. */
async function remediesFor(raws: Raw[], tickMs = 0) {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => (now += tickMs));
  const docs = raws.map((raw) => toObject(raw));
  const { conflicts } = await solveRaw(raws);
  return { docs, remedies: conflicts.flatMap((conflict) => remediesOf(conflict, docs)) };
}

const resting = (name: string) =>
  example((x) => {
    x.Parameters["Scenario name"] = name;
    Object.assign(x.Generators.Gas, {
      "Must run?": true,
      "Minimum downtime (h)": 3,
      "Initial status (h)": -1,
      "Initial power (MW)": 0,
    });
  });

test("a remedy reaches every scenario that needs it, and initial conditions stay equal", async () => {
  const { docs, remedies } = await remediesFor([resting("dry"), resting("wet")]);
  expect(remedies.map(({ effect }) => effect)).toEqual(["complete", "complete", "complete"]);
  const after = docs.map((doc, s) => applyChanges(doc, remedyChanges(remedies[2], s, doc)).doc);
  const path = ["Generators", "Gas", "Initial status (h)"];
  expect(after.map((doc) => valueAt(doc, path))).toEqual([-3, -3]);
});

test("a remedy that there was no time to check promises nothing", async () => {
  const { remedies } = await remediesFor([resting("dry")], 60_000);
  expect(remedies.map(({ effect }) => effect)).toEqual(["unchecked", "unchecked", "unchecked"]);
  expect(remedies[0].message).toContain("may help");
});

test("a file of version 0.2 is offered no penalty, since it cannot hold one", async () => {
  const old = example((x) => {
    delete x.Parameters.Version;
    for (const unit of Object.values<Raw>(x.Generators)) delete unit["Reserve eligibility"];
    x.Reserves = { "Spinning (MW)": 9000 };
  });
  const { remedies } = await remediesFor([old]);
  expect(remedies).toMatchObject([
    { effect: "complete", message: expect.stringMatching(/^Lowering/) },
  ]);
});
