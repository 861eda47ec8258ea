import { expect, test } from "vitest";
import { openFile } from "../../exchange/open.ts";
import { parseSol } from "./parse-sol.ts";

const CBC = "      0 on(a,1)      1      300\n**    7 output(a,1)   56.666667   0\n";
const ROWS = "      0 switch(a,1)   1   0\n      1 balance(b,1)   5   20\n";

test.each([
  [`Optimal - objective value 31150.00000000\n${CBC}`, 31150],
  [`Stopped on time - objective value 31150.00000000\r\n${ROWS}${CBC}`, 31150],
  ["name,solution\non(a,1),1\noutput(a,1),56.666667\n", undefined],
  [
    "solution status: gap limit reached\nobjective value:   31150\non(a,1)   1 \t(obj:1500)\noutput(a,1)  56.666667 \t(obj:0)\n",
    31150,
  ],
])("CBC's and SCIP's %j is known by its content", async (text, objective) => {
  expect((await openFile(Buffer.from(text), "a.txt")).kind).toBe("solver-solution");
  const file = parseSol(text, "a.txt");
  expect([file.objective, Object.fromEntries(file.values)]).toEqual([
    objective,
    { "on(a,1)": 1, "output(a,1)": 56.666667 },
  ]);
});

test.each([
  [`Infeasible - objective value 5\n${CBC}`, 'status is "Infeasible"'],
  [
    `Stopped on time (no integer solution - continuous used) - objective value 5\n${CBC}`,
    "holds no schedule",
  ],
  ["Optimal - objective value 5\n   0 on(a,1)   0.6", "line 2"],
  ["solution status: infeasible\nno solution available\n", 'status is "infeasible"'],
])("%j is refused", (text, cause) => expect(() => parseSol(text, "a.sol")).toThrow(cause));
