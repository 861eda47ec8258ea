// Several files on the command line, and files that go on to UnitCommitment.jl.
import { expect, test } from "vitest";
import { example, OPTIMUM, workspace } from "./command.ts";

const dear = () => example((x) => (x.Generators.Coal["Production cost curve ($)"] = [1600, 6400]));

test("solve says that it takes two files as scenarios, and names them after the files", async () => {
  const { run, read } = workspace({ "cases/b.v2.json": dear() });
  const { stdout, stderr } = await run("solve a.json cases/b.v2.json --gap 0 --out s.json");
  expect(stderr).toMatch(/2 files are taken as the scenarios of one problem.*--each/);
  expect(stdout).toMatch(/Expected cost +\$31,450\.00/);
  expect(stdout).toMatch(
    /\na +a\.json +50% +\$31,150\.00\nb +cases\/b\.v2\.json +50% +\$31,750\.00/,
  );
  expect(Object.keys(JSON.parse(read("s.json")))).toEqual(["a", "b"]);

  const checked = await run("check cases/b.v2.json a.json --solution s.json --json");
  expect(checked.json().cost).toBeCloseTo(OPTIMUM + 300, 2);
}, 60_000);

test("convert warns of what UnitCommitment.jl will not read, unless it has mended it", async () => {
  const { run } = workspace({
    "b.json": example((x) => (x.Generators.Coal["Minimum uptime (h)"] = 1.5)),
  });
  expect((await run("convert a.json c.json")).stderr).toBe("Wrote c.json\n");
  expect((await run("convert b.json c.json")).stderr).toMatch(/may refuse or misread c\.json/);
  await run("convert b.json c.json --to-version 0.4");
  expect((await run("convert c.json d.json")).stderr).toBe("Wrote d.json\n");
}, 60_000);
