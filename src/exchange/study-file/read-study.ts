// Reads the JSON of a study file or a link. It may come from anyone, so nothing is taken on trust.
import * as v from "valibot";
import type { Change } from "../../instance/change.ts";
import { InputError } from "../../instance/input-error.ts";
import { isObject, type Json, type JsonObject } from "../../instance/json.ts";
import { MAX_CONTAINERS, MAX_VALUES, tooMany } from "../../instance/limits.ts";
import { quoted } from "../../instance/wording.ts";
import { checkSteps } from "../check-steps.ts";
import { STUDY_FORMAT, STUDY_KEY, type SharedStudy } from "./layout.ts";
import { fromTagged } from "./tagged.ts";

const isJson = (value: unknown): boolean =>
  Array.isArray(value)
    ? value.every(isJson)
    : value === null ||
      value instanceof Map ||
      ["string", "number", "boolean"].includes(typeof value);

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const amount = v.pipe(v.number(), v.finite(), v.minValue(0));
const gap = v.pipe(amount, v.ltValue(1));
const keys = v.pipe(v.array(v.string()), v.nonEmpty());

export const DOC = v.custom<JsonObject>((value) => isObject(value as Json));

/** Further keys are allowed, since the history marks some changes as taken from another scenario. */
export const CHANGE: v.GenericSchema<unknown, Change> = v.variant("kind", [
  v.looseObject({
    kind: v.literal("set"),
    path: keys,
    value: v.custom<Json>(isJson),
    before: v.optional(v.string()),
  }),
  v.looseObject({ kind: v.literal("remove"), path: keys }),
  v.looseObject({ kind: v.literal("rename"), path: keys, to: v.string() }),
]);

export const RULES = v.picklist(["format", "ucjl", "pglib"]);

export const REAL_TIME = v.union([
  v.object({ fileName: v.string() }),
  v.object({
    errors: v.object({
      seed: v.number(),
      load: amount,
      renewables: amount,
      correlationHours: amount,
    }),
  }),
]);

const SETTINGS = v.partial(
  v.object({
    solve: v.partial(v.object({ gap, timeLimit: v.pipe(v.number(), v.gtValue(0)), rules: RULES })),
    rolling: v.partial(v.object({ window: v.pipe(amount, v.gtValue(0)), lookAhead: amount, gap })),
    rolls: v.boolean(),
    realTime: REAL_TIME,
    groupBy: v.nullable(v.string()),
  }),
);

const SCENARIO = v.object({
  id: v.optional(v.string(), ""),
  name: v.pipe(v.string(), v.nonEmpty()),
  notes: v.optional(v.array(v.string()), []),
  instance: DOC,
});

const EDIT = v.array(v.array(CHANGE));

const RUN = v.object({
  format: count,
  data: v.unknown(),
  windows: v.optional(v.array(v.unknown())),
  name: v.optional(v.string()),
});

const STUDY = v.pipe(
  v.object({
    scenarios: v.pipe(v.array(SCENARIO), v.nonEmpty()),
    settings: v.optional(SETTINGS, {}),
    steps: v.optional(v.array(v.object({ label: v.string(), forward: EDIT, back: EDIT })), []),
    position: v.optional(count, 0),
    runs: v.optional(v.array(RUN), []),
    inBackup: v.optional(v.picklist(["open", "closed"])),
  }),
  v.forward(
    v.check(({ steps, position }) => position <= steps.length),
    ["position"],
  ),
);

const FILE = v.object({ studies: v.pipe(v.array(STUDY), v.nonEmpty()) });

/** Says where a value first departs from its schema, as in `studies.0.position is missing`. */
export function faultOf([issue]: readonly v.BaseIssue<unknown>[]): string {
  const { input } = issue;
  const place = v.getDotPath(issue) ?? "its record";
  if (input === undefined) return `${place} is missing`;
  const isShort = input === null || typeof input !== "object";
  return isShort ? `${place} cannot be ${quoted(input as Json)}` : `${place} has the wrong form`;
}

/** A packed table counts its repeats, so a few bytes could otherwise ask for any amount of memory. */
function checkTables({ runs }: SharedStudy, fileName: string): void {
  let [allRows, allValues] = [0, 0];
  const visit = (part: unknown): void => {
    if (typeof part !== "object" || part === null || ArrayBuffer.isView(part)) return;
    if ("values" in part && "steps" in part) {
      const { rows, steps } = part as Record<string, unknown>;
      allRows += Math.abs(Number(rows));
      allValues += Math.abs(Number(rows) * Number(steps));
    }
    Object.values(part).forEach(visit);
  };
  visit(runs);
  if (!(allValues <= MAX_VALUES)) throw tooMany(fileName, MAX_VALUES, "values in a study's runs");
  if (allRows > MAX_CONTAINERS) throw tooMany(fileName, MAX_CONTAINERS, "rows in a study's runs");
}

/** `notes` say what parsing repaired, and go to the first scenario. Throws `InputError`. */
export function readStudies(
  json: JsonObject,
  fileName: string,
  notes: readonly string[] = [],
): readonly SharedStudy[] {
  const damaged = (fault: string): InputError =>
    new InputError(`${fileName}: the study is damaged: ${fault}`);
  const format = json.get(STUDY_KEY);
  if (typeof format === "number" && format > STUDY_FORMAT) {
    throw new InputError(
      `${fileName}: a newer release of UC Studio wrote this study, in format ${format}, and this release reads up to format ${STUDY_FORMAT}. Update UC Studio to open it`,
    );
  }
  if (format !== STUDY_FORMAT) throw damaged(`its format, ${quoted(format)}, is unknown`);
  let plain: unknown;
  try {
    plain = fromTagged(json);
  } catch {
    throw damaged("a table of one of its runs cannot be decoded");
  }
  const read = v.safeParse(FILE, plain, { abortEarly: true });
  if (!read.success) throw damaged(faultOf(read.issues));
  for (const study of read.output.studies) {
    for (const { name, instance } of study.scenarios) checkSteps(instance, `${fileName}: ${name}`);
    checkTables(study, fileName);
  }
  const [first] = read.output.studies[0].scenarios;
  first.notes = [...first.notes, ...notes];
  return read.output.studies;
}
