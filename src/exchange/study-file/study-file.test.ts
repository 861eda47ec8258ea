import { gzip } from "pako";
import { describe, expect, test } from "vitest";
import { toObject } from "../../instance/json.ts";
import { openFile } from "../open.ts";
import { linkedStudy, readLink, writeLink } from "./link.ts";
import { writeBackup, writeStudies } from "./write-study.ts";

const DOC = new Map([
  ...toObject({ Parameters: { "Time horizon (h)": 2 } }),
  // These would not survive a plain object, or look like the study file's own tags.
  ["Buses", new Map(["10", "2", "__proto__", "$json"].map((name) => [name, toObject({ x: -0 })]))],
]);
const STUDY = linkedStudy([{ name: "zwölf.json", doc: DOC }], { solve: { timeLimit: Infinity } });
const FILE = writeStudies([STUDY], "a.ucstudy");
const LINK = writeLink(FILE, "https://example.org/uc/#/results");
const TINY = { scenarios: [{ name: "a.json", instance: {} }] };

const open = (content: object) =>
  openFile(new TextEncoder().encode(JSON.stringify(content)), "a.ucstudy");
const withRun = (data: unknown) => ({ ...STUDY, runs: [{ format: 3, data }] });

describe("a study file", () => {
  test("gives back every kind of value that a run holds", async () => {
    const values = new Float64Array([9, 0.1, NaN, -Infinity]).subarray(1);
    const study = withRun({ values, repeats: new Uint32Array([7]), gap: NaN, doc: DOC, n: [null] });
    const opened: any = await openFile(writeStudies([study], "a"), "any name.txt");
    expect(opened).toEqual({ kind: "study", studies: [study] });
    const buses = opened.studies[0].scenarios[0].instance.get("Buses");
    expect([...buses.keys()]).toEqual(["10", "2", "__proto__", "$json"]);
  });

  test("that was edited by hand says what reading it repaired", async () => {
    const text = JSON.stringify({ "UC Studio study": 1, studies: [TINY] });
    const twice = Buffer.from(text.replace("{}", '{"Buses": 1, "Buses": {}}'));
    const { studies }: any = await openFile(twice, "a.ucstudy");
    expect(studies[0].scenarios[0].notes).toEqual([expect.stringContaining("Duplicate key")]);
  });

  test.each([
    [2, [TINY], "a newer release of UC Studio wrote this study, in format 2"],
    ["one", [TINY], 'its format, "one", is unknown'],
    [1, [], "studies has the wrong form"],
    [1, [{ scenarios: [{ name: "a" }] }], "studies.0.scenarios.0.instance is missing"],
    [1, [{ ...TINY, position: 1 }], "studies.0.position"],
    [1, [{ ...TINY, settings: { solve: { gap: 5 } } }], "studies.0.settings.solve.gap cannot be 5"],
    [1, [{ ...TINY, runs: [{ format: 3, data: { $float64: "AAAA" } }] }], "cannot be decoded"],
    [
      1,
      [{ ...TINY, runs: [{ format: 3, data: [{ rows: 1e5, steps: 1e5, values: [] }] }] }],
      "the limit is 60,000,000 values",
    ],
    [
      1,
      [{ scenarios: [{ name: "a", instance: { Parameters: { "Time horizon (h)": 1e9 } } }] }],
      "the limit is 110,000 time steps",
    ],
  ])("of format %j with %j is refused", async (format, studies, cause) => {
    await expect(open({ "UC Studio study": format, studies })).rejects.toThrow(cause);
  });

  test("that would not open is not written, and a backup goes on without it", () => {
    const huge = withRun({ rows: 1e5, steps: 1e5, values: [] });
    expect(() => writeStudies([huge], "a.ucstudy")).toThrow("too large");
    const { parts, refusals } = writeBackup([STUDY, huge]);
    expect(parts).toEqual([FILE]);
    expect(refusals).toEqual([expect.stringContaining("zwölf.json: the file is too large")]);
  });
});

describe("a link", () => {
  test("holds its data in the fragment, whatever a mail program puts in or after it", () => {
    expect(LINK).toMatch(/^https:\/\/example.org\/uc\/#share=1\.\d+\.[\w-]+$/);
    const wrapped = `${LINK.slice(0, 70)}\r\n> ${LINK.slice(70, 140)}%20${LINK.slice(140)}).`;
    for (const link of [LINK, wrapped, `${LINK}Regards`]) expect(readLink(link)).toEqual(FILE);
  });

  test("says that it was cut short, wherever that was", () => {
    for (let end = LINK.indexOf("=") + 1; end < LINK.length; end++)
      expect(() => readLink(LINK.slice(0, end))).toThrow("cut short");
  });

  test("is refused if it is newer, too long, changed or a compression bomb", async () => {
    expect(() => readLink("#share=2.4.AAAA")).toThrow("a newer release");
    expect(() => readLink("#share=1.64001.AAAA")).toThrow("the limit is 64,000 characters");
    expect(() => writeLink(new Uint8Array(48_001), "")).toThrow("the limit is 64,000");
    expect(readLink(writeLink(new Uint8Array(48_000), ""))).toHaveLength(48_000);
    const changed = LINK.slice(0, 100) + (LINK[100] === "A" ? "B" : "A") + LINK.slice(101);
    await expect(openFile(readLink(changed), "The link")).rejects.toThrow("damaged");
    const member = gzip(new Uint8Array(2 ** 22));
    // Four gigabytes, whose last bytes state a size past the limit, as those of one stream would.
    const inner = Buffer.concat([...Array(1000).fill(member), Buffer.from([0, 0, 0, 250])]);
    const bomb = writeLink(gzip(inner), "");
    await expect(openFile(readLink(bomb), "The link")).rejects.toThrow("the limit is 256 MB");
  });
});
