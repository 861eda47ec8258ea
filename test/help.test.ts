// The manual in the app: its links, the definitions of fields and figures, and finding things in it.
import { expect, test, vi } from "vitest";
import { figuresIn, renderManual } from "../scripts/manual.ts";
import { figureFields } from "../src/instance/edits/unit-figures.ts";
import { TABLES } from "../src/instance/fields.ts";
import { toObject } from "../src/instance/json.ts";
import { fieldsOf } from "../src/instance/tables.ts";
import { CURVES_HELP, fieldDefinition, figureDefinition } from "../src/ui/help/definitions.ts";
import { blockOf, targetOf, type HelpTarget } from "../src/ui/help/pages.ts";
import { searchManual } from "../src/ui/help/search-manual.ts";
import { example } from "./command.ts";

const pages = renderManual();
const figures = figuresIn(pages);
const doc = toObject(example((x) => (x.Generators.Coal.Owner = "Co-op")));

/** The HTML from the place that a target leads to, or `undefined` if it leads nowhere. */
function htmlAt(target: HelpTarget | undefined) {
  const page = pages.find(({ id }) => id === target?.page);
  if (!page || !target) return undefined;
  const mark =
    target.term || target.block !== undefined
      ? `data-block="${target.block ?? blockOf(page, target)}"`
      : `data-anchor="${target.anchor ?? page.sections[0].anchor}"`;
  return page.html.split(mark)[1];
}

test("every link between the pages has a target", () => {
  const links = pages.flatMap(({ html }) => html.match(/(?<=href=")\?help=[^"]*/g) ?? []);
  expect(links).toContain("?help=model:prices");
  expect(links.filter((link) => !htmlAt(targetOf(link)))).toEqual([]);
});

test("every field links to its own row, and a label or a derived column to its page", () => {
  for (const { id, fields } of Object.values(TABLES))
    for (const field of fields)
      expect(htmlAt(fieldDefinition(id, field))?.split("</td>")[0]).toContain(
        `>${field.key.replace("&", "&amp;")}<`,
      );
  expect(htmlAt(CURVES_HELP)).toBeDefined();
  const others = [...figureFields(doc), ...fieldsOf(doc, "thermal")];
  expect(others.map(({ key }) => key)).toContain("Owner");
  expect(others.filter((field) => !htmlAt(fieldDefinition("thermal", field)))).toEqual([]);
});

test("each figure is defined once, and a label finds the name that fits it best", () => {
  expect(figures.filter((name, i) => figures.indexOf(name) !== i)).toEqual([]);
  const labels = figures.map((name) => name.replace("…", "g1"));
  expect(labels.filter((label) => !htmlAt(figureDefinition(label, figures)))).toEqual([]);
  const termOf = (label: string) => figureDefinition(label, figures)?.term;
  expect(termOf("Capacity factor (%)")).toBe("Capacity factor");
  expect(termOf("Reserve providers")).toBe("Reserve providers");
  expect(termOf("Reserve r1")).toBe("Reserve …");
  expect(termOf("Load growth, 50% ($)")).toBeUndefined();
});

test.each([
  ["up back share", "Share and back up", "The <strong>Share</strong> menu"],
  ["chart GANTT", "The Gantt chart", "A row is a thermal unit"],
  ["rent congestion", "Congestion rent", "Each line&#39;s flow"],
  ["co2", "CO₂", "From the fuel use curves"],
  ["hull convex approximate", "Extended prices", "The usual prices hold"],
])("a search for %j leads to %s", (query, title, text) => {
  const [first] = searchManual(pages, query);
  expect(first.title).toBe(title);
  expect(htmlAt(first.target)?.slice(0, 200)).toContain(text);
});

test("Ctrl+K takes a command's, a device's and a field's words in any order", async () => {
  vi.stubGlobal("navigator", { userAgent: "" });
  const { search } = await import("../src/ui/shell/search.ts");
  const commands = [{ title: "Show the solver's log", group: "View", run: () => undefined }];
  const first = (query: string) => search(query, commands, doc).at(0)?.title;
  expect(first("log solver")).toBe("Show the solver's log");
  expect(first("up ramp gas")).toBe("Gas › Ramp up limit (MW)");
  expect(first("generator peaker")).toBe("Peaker");
  expect(first("buses load")).toBe("Load (MW)");
  expect(first("generator nowhere")).toBeUndefined();
});
