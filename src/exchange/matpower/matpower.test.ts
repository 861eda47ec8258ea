import fc from "fast-check";
import { expect, test } from "vitest";
import { findProblems } from "../../instance/problems.ts";
import { writeJson } from "../../instance/write.ts";
import { importMatpower } from "./matpower.ts";

const PARTS = {
  load: "80",
  limits: "300 0",
  reactance: "0.25",
  rating: "0",
  angles: "-360 360",
  cost: "2 20 0",
  before: "",
  after: "",
};

function caseText(changes: Partial<typeof PARTS>): string {
  const { load, limits, reactance, rating, angles, cost, before, after } = { ...PARTS, ...changes };
  return `function mpc = two_buses
${before}
mpc.baseMVA = 100/2;
mpc.bus = [1 3 0 0 0; 2 1 ${load} 0 0];
mpc.gen = [1 0 0 0 0 1 100 1 ${limits}];
mpc.branch = [1 2 0 ${reactance} 0 ${rating} 0 0 0 0 1 ${angles}];
mpc.gencost = [2 0 0 ${cost}];
${after}`;
}

function read(changes: Partial<typeof PARTS> = {}) {
  const { doc } = importMatpower(caseText(changes), "a.m");
  expect(findProblems(doc).filter(({ severity }) => severity === "error")).toEqual([]);
  return JSON.parse(writeJson(doc));
}

test.each([
  "mpc = scale_load(2, mpc);",
  "[x, mpc.gen] = deal(1, 2);",
  "x = 1; mpc.branch(1, 6) = 5;",
  "mpc.bus(2, ...\n 3) = 1;",
  "mpc.bus *= 2;",
  "mpc.('bus') = [];",
  "mpc(1).bus = [];",
  "mpc.gen = [mpc.gen; mpc.gen];",
  "mpc.gen = [1 2] + [3 4];",
  "mpc.gen = [1 2]';",
  "if x, mpc.gencost = [2 0 0 2 1 0]; end",
  "if x mpc.gencost = [2 0 0 2 1 0]; end",
  "for k = 1:2\n if k\n end\n mpc.gen = [];\nend",
  "if x\n return\nend",
  "apply_outages",
  "x = evalc('mpc.bus = []');",
  "load other.mat",
])("%s is refused as code", (after) => {
  expect(() => read({ after })).toThrow(/^a.m: line \d+: .*code/);
});

test.each([
  "define_constants; [PQ, PV] = idx_bus;",
  "total = sum(mpc.bus(:, 3)); fprintf('mpc.bus = %d; [', total);",
  "if mpc.baseMVA == 100\n mpc.extra(2) = 1;\nend\nmpc.gencost = [2 0 0 2 20 0];\nend",
  "mpc.if.map = [\n1 2;\n3 4\n];",
  "old.bus = [9 9];",
  "return\nmpc.bus = [];",
  "function y = helper(mpc)\nmpc.bus = [];",
])("%s changes nothing", (after) => {
  expect(read({ before: "clear all; mpc = struct();", after })).toEqual(read());
});

test("the case may have another name", () => {
  const renamed = importMatpower(caseText({}).replaceAll("mpc", "s"), "a.m");
  expect(JSON.parse(writeJson(renamed.doc))).toEqual(read());
});

test("fractions and Inf read, and a sum does not shift the columns", () => {
  expect(read({ load: "-50/4" }).Buses.b2["Load (MW)"]).toBe(-12.5);
  expect(read({ load: "50 / 4" }).Buses.b2["Load (MW)"]).toBe(12.5);
  expect(() => read({ limits: "300 - 20 0" })).toThrow('not "300-20"');
  const open = read({ limits: "Inf -Inf", rating: "Inf" });
  expect(open.Generators.g1["Production cost curve (MW)"]).toEqual([0, 1000]);
  expect(open["Price-sensitive loads"].g1["Demand (MW)"]).toBe(1000);
});

const flow = (degrees: number) => expect.closeTo((50 * 4 * degrees * Math.PI) / 180);

test.each([
  [{ angles: "0 0" }, undefined, undefined, undefined],
  [{ angles: "-9 9" }, flow(9), undefined, undefined],
  [{ angles: "-9 9", rating: "20" }, 20, undefined, undefined],
  [{ angles: "-9 18" }, flow(18), flow(-9), undefined],
  [{ angles: "-360 9" }, undefined, undefined, flow(9)],
  [{ angles: "0 360", reactance: "-0.25", rating: "20" }, 20, undefined, expect.closeTo(0)],
])("%o limits the flow", (changes, ...wanted) => {
  const json = read(changes);
  const oneWay = json.Interfaces?.["l1 angle"] ?? {};
  expect([
    json["Transmission lines"].l1["Normal flow limit (MW)"],
    oneWay["Net flow lower limit (MW)"],
    oneWay["Net flow upper limit (MW)"],
  ]).toEqual(wanted);
});

test("the penalties lie far above a bid", () => {
  const json = read({ limits: "0 -10", cost: "2 9000 0" });
  expect(json["Transmission lines"].l1["Flow limit penalty ($/MW)"]).toBe(1e6);
});

test("a polynomial's segments are within 0.5% of it at the outputs that the case can use", () => {
  const size = (most: number) => fc.integer({ min: 0, max: most });
  fc.assert(
    fc.property(
      size(1000),
      size(40),
      size(50),
      size(5),
      size(2000),
      size(98),
      (a, b, c, power, extra, percent) => {
        const [load, max] = [5 + extra, 10 ** (power + 1)];
        const unit = read({
          load: `${load}`,
          limits: `${max} 0`,
          cost: `3 ${(a + 1) / 1000} ${b} ${c}`,
        }).Generators.g1;
        const [mw, cost] = [unit["Production cost curve (MW)"], unit["Production cost curve ($)"]];
        const output = (Math.min(load, max) * (percent + 2)) / 100;
        const k = mw.findIndex((point) => point >= output);
        const chord = cost[k] - ((cost[k] - cost[k - 1]) * (mw[k] - output)) / (mw[k] - mw[k - 1]);
        expect(chord / (((a + 1) / 1000) * output ** 2 + b * output + c)).toBeCloseTo(1, 2);
        expect(mw.length).toBeLessThan(90);
      },
    ),
    { seed: 3, numRuns: 150, examples: [[100, 0, 0, 4, 95, 0]] },
  );
});
