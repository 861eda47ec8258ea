// A JSON Schema (draft 7) of instances, so that code editors can complete and check them.
import type { Field } from "./field.ts";
import { RESERVE, TABLES, THERMAL, type Table } from "./fields.ts";

type Schema = Readonly<Record<string, unknown>>;

const listOf = (items: Schema): Schema => ({ type: "array", items });
const oneOrList = (item: Schema): Schema => ({ anyOf: [item, listOf(item)] });

/** A schema's patterns have no flag for letter case. */
const anyCase = (word: string): string =>
  word.replace(/[a-z]/gi, (letter) => `[${letter.toUpperCase()}${letter.toLowerCase()}]`);

function singleValue(field: Field): Schema {
  switch (field.kind) {
    case "boolean":
      return { enum: [true, false, 0, 1] };
    case "status":
      return { enum: [true, false, null, 0, 1] };
    case "text":
      return { type: ["string", "number"] };
    case "choice": {
      const words = field.choices ?? [];
      const pattern = `^(${words.map(anyCase).join("|")})$`;
      return { anyOf: [{ enum: field.choices }, { type: "string", pattern }] };
    }
    case "reference":
    case "references":
      return { type: "string" };
    case "weights":
      return { type: "object", additionalProperties: { type: "number" } };
    default:
      return {
        type: field.unlimited ? ["number", "null"] : "number",
        minimum: field.min,
        exclusiveMinimum: field.above,
        maximum: field.max,
      };
  }
}

function fieldSchema(field: Field): Schema {
  const single = singleValue(field);
  const many = field.series ?? ["numbers", "references"].includes(field.kind);
  const forms = many ? [single, listOf(single)] : [single];
  if (field.kind === "curve") forms.push({ ...listOf(oneOrList(single)), minItems: 1 });
  if (!field.required) forms.push({ type: "null" });
  const value = forms.length > 1 ? { anyOf: forms } : single;
  return { description: field.help, default: field.default, ...value };
}

function recordSchema({ fields }: Table): Schema {
  const spellings = (field: Field): string[] => [field.key, ...(field.aliases ?? [])];
  const required = fields
    .filter((field) => field.required)
    .map((field) => [...spellings(field), ...(field.unless ?? [])]);
  const alternatives = required
    .filter((keys) => keys.length > 1)
    .map((keys) => ({ anyOf: keys.map((key) => ({ required: [key] })) }));
  return {
    type: "object",
    properties: Object.fromEntries(
      fields.flatMap((field) => spellings(field).map((key) => [key, fieldSchema(field)])),
    ),
    required: required.filter((keys) => keys.length === 1).flat(),
    allOf: alternatives.length > 0 ? alternatives : undefined,
  };
}

const definition = (id: string): Schema => ({ $ref: `#/definitions/${id}` });
const byName = (record: Schema): Schema => ({
  type: ["object", "null"],
  additionalProperties: record,
});

function sectionSchema({ id }: Table): Schema {
  if (id === "parameters") return definition(id);
  if (id === "thermal" || id === "profiled") {
    const type = { type: "string", pattern: `^${anyCase("Profiled")}$` };
    const has = {
      type: "object",
      properties: { [THERMAL.type.key]: type },
      required: [THERMAL.type.key],
    };
    return byName({
      anyOf: [
        { allOf: [has, definition("profiled")] },
        { allOf: [{ not: has }, definition("thermal")] },
      ],
    });
  }
  if (id !== "reserves") return byName(definition(id));
  // Up to version 0.2 the section holds the amount of its only product.
  const legacy = (RESERVE.amount.aliases ?? []).map((key) => [key, fieldSchema(RESERVE.amount)]);
  return { ...byName(definition(id)), properties: Object.fromEntries(legacy) };
}

/** Covers keys, types and ranges. Lengths, references and convexity need `findProblems`. */
export function instanceSchema(): Schema {
  const tables = Object.values(TABLES);
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "Unit commitment instance",
    description: "An instance in the JSON format of UnitCommitment.jl, as UC Studio reads it.",
    type: "object",
    properties: Object.fromEntries(
      tables.flatMap((table) => table.sections.map((key) => [key, sectionSchema(table)])),
    ),
    required: ["Parameters", "Buses"],
    definitions: Object.fromEntries(tables.map((table) => [table.id, recordSchema(table)])),
  };
}
