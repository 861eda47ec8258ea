import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sameJson, valueAt } from "../instance/json.ts";
import { parseJson } from "../instance/parse-json.ts";
import { findProblems } from "../instance/problems.ts";
import { resolve } from "../system/resolve.ts";
import { anyJson, VARIED } from "../instance/varied.test-data.ts";
import { writeJson } from "../instance/write.ts";
import { mangled, resultOrClearError } from "./fuzz.test-data.ts";
import { openFile } from "./open.ts";
import { saveFile } from "./save.ts";

const CLEAN = writeJson(VARIED);
const open = (content: string | Uint8Array, name = "a.json"): Promise<any> =>
  openFile(Buffer.from(content), name);
const inG1 = (entry: string) => CLEAN.replace('"Bus": "b1",', `"Bus": "b1", ${entry},`);

describe("JSON as people save it", () => {
  test.each<[string, string | Uint8Array, RegExp]>([
    ["as it is", CLEAN, /^$/],
    ["CRLF", CLEAN.replaceAll("\n", "\r\n"), /^$/],
    ["gzip under another name", gzipSync(CLEAN), /^$/],
    ["gzip twice", gzipSync(gzipSync(CLEAN)), /^$/],
    [
      "gzip in two members",
      Buffer.concat([gzipSync(CLEAN.slice(0, 99)), gzipSync(CLEAN.slice(99))]),
      /^$/,
    ],
    ["a byte-order mark", `\uFEFF${CLEAN}`, /byte-order mark/],
    ["UTF-16", Buffer.from(`\uFEFF${CLEAN}`, "utf16le"), /UTF-16/],
    ["UTF-16, big-endian, unmarked", Buffer.from(CLEAN, "utf16le").swap16(), /UTF-16/],
    [
      "comments",
      `// a\n/* b */ ${CLEAN.replace("20\n", "20// c\n")}`,
      /comments.*line 1 and 2 other/,
    ],
    ["trailing commas", CLEAN.replace("60]", "60,]").replace(/\n}$/, ",}"), /trailing comma/],
    ["a stray brace", `${CLEAN}\n}`, /stray/],
    ["numbers in quotes", CLEAN.replace("80.5", '" 80.5"'), /in quotes \(Buses › b1 › Load/],
    ["Python's words", CLEAN.replace("[null, true,", "[None, True,"), /None as null/],
    ["a flag in quotes", CLEAN.replace("true", '"TRUE"'), /"TRUE" as true/],
    ["Infinity for no limit", inG1('"Ramp up limit (MW)": Infinity'), /no limit/],
    ["NaN for a gap", inG1('"Minimum uptime (h)": NaN'), /NaN as null.*line 20/],
    [
      "other letter case",
      CLEAN.replace("Buses", "buses")
        .replaceAll("Load (MW)", "LOAD(mw)")
        .replaceAll('"Type"', '"type"'),
      /"buses" as "Buses"/,
    ],
    [
      "a duplicate key",
      CLEAN.replace('"b2": {', '"b2": 1,\n"b2": {'),
      /Duplicate key "b2".*line 12/,
    ],
  ])("%s", async (_, content, note) => {
    const { doc, notes } = await open(content);
    expect(resolve(doc)).toEqual(resolve(VARIED));
    expect(findProblems(doc)).toEqual([]);
    expect(notes.join(" ")).toMatch(note);
  });

  test("Windows-1252", async () => {
    const { doc } = await open(
      Buffer.from(CLEAN.replace("Made up for tests", "Z\xfcrich \x80"), "latin1"),
    );
    expect(doc.get("SOURCE")).toBe("Zürich €");
  });

  test("names are matched whether typed as numbers or with separate accents", async () => {
    const text = CLEAN.replace('"b1": {', '"7": {')
      .replaceAll('"b1"', "7")
      .replace('"b2": {', '"ü": {')
      .replaceAll('"b2"', '"u\u0308"');
    expect(findProblems((await open(text)).doc)).toEqual([]);
  });

  test("an old file's single reserve is found in any letter case", async () => {
    const { doc } = await open('{"Buses": {}, "reserves": {"spinning (mw)": ["1"]}}');
    expect(valueAt(doc, ["Reserves", "Spinning (MW)"])).toEqual([1]);
  });

  test.each(["NaN", "Infinity", '"1,234"', '"lots"'])(
    "%s in a load stops a solve",
    async (value) => {
      const [problem] = findProblems((await open(CLEAN.replace("80.5", value))).doc);
      expect(problem).toMatchObject({
        blocks: "invalid",
        message: expect.stringContaining("step 2"),
      });
    },
  );

  test.each(["a.json", "a.json.gz", "a.xlsx"])("%s keeps the order of any names", async (name) => {
    const { doc } = await open('{"Buses": {"10": {}, "__proto__": {}, "2": {}}}');
    const back = await open(await saveFile(doc, name), name);
    expect([...back.doc.get("Buses").keys()]).toEqual(["10", "__proto__", "2"]);
  });
});

test.each<[string | Uint8Array, string]>(
  [
    ["", "the file is empty"],
    [gzipSync(" \n"), "the file is empty"],
    [CLEAN.slice(0, 200), "the file is truncated"],
    [CLEAN.slice(0, 20), "the file is truncated"],
    [gzipSync(CLEAN).subarray(0, 200), "gzip file is truncated"],
    [gzipSync(CLEAN).subarray(0, -4), "gzip file is truncated"],
    ['{\n"a": 1\n"b": 2}', 'line 3, column 1: expected "," or "}"'],
    ['{"a": "C:\\dir"}', "line 1, column 7: this text has a control character or a bad escape"],
    ["{'a': 1}", "expected a key in double quotes"],
    ["[1]", "holds a list"],
    ['{"name": "x"}', "not an instance or a solution"],
    ["%PDF-1.7", "a PDF document"],
    ["<!DOCTYPE html><p>", "a web page"],
    ["hello", 'it begins with "hello"'],
    [`{"a":${"[".repeat(64)}`, "the limit is 64 levels"],
    [`{"a":[${"[],".repeat(2_000_000)}]}`, "the limit is 2,000,000 objects and lists"],
    [
      Buffer.concat([
        gzipSync(Buffer.alloc(40 * 2 ** 20), { level: 1 }).subarray(0, -4),
        Buffer.from([0, 0, 0, 64]),
      ]),
      "too large, or else truncated",
    ],
    ['{"Parameters": {"Time horizon (h)": 110001}}', "the limit is 110,000 time steps"],
    [Buffer.concat(Array(300).fill(gzipSync(Buffer.alloc(2 ** 20, " ")))), "the limit is 256 MB"],
  ].map(([content, cause]) => [cause, content]) as any,
)("the refusal says: %s", async (cause: any, content: any) => {
  await expect(open(content)).rejects.toThrow(cause);
});

test("a file at the limits opens", async () => {
  const text = `{"Parameters": {"Time horizon (h)": 110000}, "a": ${"[".repeat(63)}${"]".repeat(63)}}`;
  const padded = gzipSync(text + " ".repeat(33 * 2 ** 20), { level: 1 });
  expect((await open(padded)).kind).toBe("instance");
});

test.each([
  ['{"Is on": {}}', "x", "solution"],
  ['{"s1": {"Thermal: Is on": {}}}', "x", "solution"],
  ["Model status\nOptimal\n", "x.txt", "solver-solution"],
  ["a;b\n1;2\n", "x.txt", "table"],
])("%j is told by its content", async (text, name, kind) => {
  expect((await open(text, name)).kind).toBe(kind);
});

describe("fuzzing", () => {
  test("what is written is read back, and is JSON", () => {
    fc.assert(
      fc.property(anyJson, (value) => {
        JSON.parse(writeJson(value));
        return sameJson(parseJson(writeJson(value), "a"), value);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  test("numbers are those of JSON.parse, to the last bit", () => {
    fc.assert(
      fc.property(fc.stringMatching(/^-?(0|[1-9]\d{0,10})(\.\d{1,12})?(e-?\d\d?)?$/), (text) =>
        Object.is(parseJson(text, "a"), JSON.parse(text)),
      ),
      { seed: 2, numRuns: 5000 },
    );
  });

  test("mangled text and bytes give a result or a clear error", async () => {
    const text = mangled(CLEAN, [
      '"',
      "\\",
      "{",
      "}",
      "[",
      "]",
      ",",
      ":",
      "/*",
      "//",
      "-",
      "NaN",
      "\n",
      "\0",
    ]);
    const packed = mangled(gzipSync(CLEAN).toString("latin1"), ["\0", "\xff"]).map((s) =>
      Buffer.from(s, "latin1"),
    );
    await fc.assert(
      fc.asyncProperty(fc.oneof(text, text, packed, fc.uint8Array()), (content) =>
        resultOrClearError("a.json", async () => {
          const { doc } = await open(content);
          if (doc) findProblems(doc);
        }),
      ),
      { seed: 3, numRuns: 2000 },
    );
  });
});
