import { Ajv } from "ajv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { findProblems } from "./problems.ts";
import { instanceSchema } from "./schema.ts";
import { damagedInstance, VARIED, withValues } from "./varied.test-data.ts";
import { writeJson } from "./write.ts";

const validate = new Ajv({ strict: false }).compile(JSON.parse(JSON.stringify(instanceSchema())));
const accepts = (doc) => validate(JSON.parse(writeJson(doc)));

test.each<[string[], any]>([
  [["Buses", "b1", "Load (MW)"], "5"],
  [["Generators", "g1", "Initial power (MW)"], undefined],
  [["Generators", "w1", "Maximum power (MW)"], undefined],
  [
    ["Storage units", "s1", "Charge efficiency"],
    [1, 1.5, 1],
  ],
  [["Reserves", "r1", "Type"], "standing"],
  [["Parameters", "Time horizon (h)"], undefined],
])("the schema refuses %j = %j", (path, value) => {
  expect(accepts(withValues(VARIED, [path, value]))).toBe(false);
});

test("the schema accepts whatever has no problem", () => {
  fc.assert(
    fc.property(damagedInstance, (doc) => findProblems(doc).length > 0 || accepts(doc)),
    { seed: 1, numRuns: 500 },
  );
});
