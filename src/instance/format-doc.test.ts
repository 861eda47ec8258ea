// Generates docs/format.md and the published schema. `npm run docs:format` rewrites them.
import { format } from "oxfmt";
import { expect, test } from "vitest";
import type { Field } from "./field.ts";
import { TABLES, type Table } from "./fields.ts";
import { instanceSchema } from "./schema.ts";
import { writeInline } from "./write.ts";

const code = (text: string) => `\`${text}\``;

function valuesOf(field: Field) {
  const rows = field.refers?.map((id) => TABLES[id].title).join(" or ");
  const kind = {
    number: "number",
    boolean: "true or false",
    status: "true, false or null",
    text: "text",
    choice: field.choices?.map(code).join(" or "),
    reference: `name in ${rows}`,
    references: `list of names in ${rows}`,
    weights: `object of numbers, by name in ${rows}`,
    numbers: "list of numbers",
    curve: "list of points, each a series",
  }[field.kind];
  const bounds = [
    ["≥", field.min],
    [">", field.above],
    ["≤", field.max],
  ].flatMap(([sign, bound]) => (bound === undefined ? [] : `${sign} ${bound}`));
  return [kind, ...bounds, ...(field.series ? ["series"] : [])].join(", ");
}

function defaultOf(field: Field) {
  if (field.required) return ["required", ...(field.unless ?? []).map(code)].join(", or ");
  if (field.onlyFor) return `required for ${field.onlyFor.map(code).join(" and ")}`;
  if (field.unlimited) return "no limit";
  if (field.defaultText) return `the last step's ${field.defaultText}`;
  return field.default === undefined ? "" : code(writeInline(field.default));
}

function fieldTable(fields: readonly Field[]) {
  const rows = fields.map((field) => {
    const aliases = field.aliases ? ` Also spelled ${field.aliases.map(code).join(", ")}.` : "";
    return `| ${code(field.key)} | ${valuesOf(field)} | ${defaultOf(field)} | ${field.help}${aliases} |`;
  });
  return ["| Key | Values | Default | Meaning |", "|---|---|---|---|", ...rows].join("\n");
}

function section({ id, title, sections, fields }: Table) {
  const type = { thermal: "Thermal", profiled: "Profiled" }[id as string];
  const rare = fields.filter((field) => field.rare);
  return [
    `## ${title}`,
    `In the section ${sections.map(code).join(" or ")}${type ? `, with ${code(`"Type": "${type}"`)}` : ""}.`,
    fieldTable(fields.filter((field) => !field.rare)),
    ...(rare.length > 0 ? ["Shown only in files that use them:", fieldTable(rare)] : []),
  ].join("\n\n");
}

const page = `# The instance format

<!-- Generated from src/instance/fields.ts by \`npm run docs:format\`. -->

An instance is one JSON object in the format of UnitCommitment.jl. Each section but \`Parameters\` maps a name to a record. A **series** is one value for all steps, or a list with exactly one value for each step. \`null\` is the same as leaving a field out, and \`0\` and \`1\` may stand for false and true.

[files.md](files.md) covers versions, other file formats and limits, and [model.md](model.md) what the numbers mean. To have a code editor complete these keys, point it at [instance.schema.json](instance.schema.json).

${Object.values(TABLES).map(section).join("\n\n")}

## Other sections

A number of 1e15 or more in size is an error, as the solver cannot work with it. Upper limits and hours are exempt: there it means no limit, or for ever.

Unknown sections and keys are kept, in their order.
`;

test.each([
  ["docs/format.md", page],
  ["docs/instance.schema.json", JSON.stringify(instanceSchema(), null, 2)],
])("%s is current", async (path, text) => {
  const formatted = await format(path, text, { printWidth: 100 });
  await expect(formatted.code).toMatchFileSnapshot(`../../${path}`);
});
