import { expect, test } from "vitest";
import { openSource, type Reader } from "./open.ts";
import { SourceFile } from "./source-file.ts";

const file = (name: string, text: string) => new SourceFile(new TextEncoder().encode(text), name);
const folder = [file("case/bus.csv", "a,b\n1,2"), file("case/gen.csv", "c,d\n3,4")];

test("a reader is given every file of a source", async () => {
  const reader: Reader = {
    detect: (files) => files.some(({ name }) => name.endsWith("gen.csv")),
    read: async (files) => ({ kind: "solver-solution", text: files.map((f) => f.text).join("|") }),
  };
  expect(await openSource(folder, [reader])).toMatchObject({ text: "a,b\n1,2|c,d\n3,4" });
});

test("several files are never read as if they were the first of them", async () => {
  expect(await openSource(folder.slice(0, 1))).toMatchObject({ kind: "table" });
  await expect(openSource(folder)).rejects.toThrow(/bus.csv and case\/gen.csv: no known format/);
});
