// What someone needs in order to repeat a run, as the page, the report and the workbook state it.
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { version } from "../../package.json";
import type { JsonObject } from "../instance/json.ts";
import { writeJson } from "../instance/write.ts";
import type { SolvedCase, SolveOrigin } from "./solved-case.ts";
import { describeOrigin } from "./wording/run-wording.ts";

const NOT_RECORDED = "Not recorded";

export type Fact = readonly [label: string, text: string];

/** The SHA-256 of the instance as it is exported to `.json`, so `sha256sum` can check a copy. */
export const inputHash = (doc: JsonObject): string =>
  bytesToHex(sha256(new TextEncoder().encode(`${writeJson(doc)}\n`)));

function describeStart({ warm }: SolveOrigin): string {
  if (warm === undefined) return NOT_RECORDED;
  return warm ? "Warm, from an earlier run" : "Cold";
}

function describeRepeat(origin: SolveOrigin, { ended, simulation }: SolvedCase["result"]): string {
  if (origin.warm === undefined) return NOT_RECORDED;
  const causes = [
    origin.warm && "it started warm",
    origin.workers > 1 && "several workers searched at once",
    ended !== "finished" && "it ended early",
    simulation?.windows.some(({ status }) => status !== "optimal") && "a window ended early",
    Boolean(simulation?.outdated) && "some windows were solved before an edit",
  ].filter(Boolean);
  return causes.length === 0
    ? "Yes, with this version, input and settings"
    : `No, since ${causes.join(" and ")}`;
}

export function provenanceOf({
  files,
  actual,
  origin,
  result,
}: Pick<SolvedCase, "files" | "actual" | "origin" | "result">): Fact[] {
  const common: Fact[] = [
    ...[...files, ...(actual ? [actual] : [])].map(({ name, doc }): Fact => [
      `SHA-256 of ${name}`,
      inputHash(doc),
    ]),
    ["Settings", describeOrigin(origin)],
  ];
  if (origin.kind === "file") return [["Audited by", `UC Studio ${version}`], ...common];
  return [
    ["Solved by", origin.version ? `UC Studio ${origin.version}` : NOT_RECORDED],
    ...common,
    ["Start", describeStart(origin)],
    ["Repeats exactly", describeRepeat(origin, result)],
  ];
}
