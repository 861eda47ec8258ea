import type { TableId } from "../instance/field.ts";
import { PARAMETERS } from "../instance/fields.ts";
import type { JsonObject } from "../instance/json.ts";
import { cellValue, hasLegacyReserve, labelsIn, rowsOf, sectionOf } from "../instance/tables.ts";
import { horizonOf } from "../instance/time.ts";
import { isNextFormat } from "../instance/versions/version.ts";
import { Cells, toNumber, type FileContext } from "./cells.ts";
import { listsOf, PARTS } from "./parts.ts";
import { withShuntLoads } from "./shunts.ts";
import type { System } from "./system.ts";
import { readInvestment } from "./investment.ts";

function build(doc: JsonObject): System {
  const known: Partial<Record<TableId, Map<string, number>>> = {};
  const file: FileContext = {
    ...(horizonOf(doc) ?? { steps: 1, stepMinutes: 60 }),
    positions: (table) =>
      (known[table] ??= new Map(Array.from(rowsOf(doc, table).keys(), (name, i) => [name, i]))),
    legacyReserve: hasLegacyReserve(doc),
    baseMva: toNumber(
      cellValue(sectionOf(doc, "parameters"), PARAMETERS.baseMva),
      PARAMETERS.baseMva,
    ),
  };
  const parameters = new Cells(sectionOf(doc, "parameters"), file);
  const investmentWeight = parameters.number(PARAMETERS.investmentWeight);
  return {
    name: parameters.texts(PARAMETERS.scenarioName)[0] ?? "",
    weight: parameters.number(PARAMETERS.scenarioWeight),
    steps: file.steps,
    stepMinutes: file.stepMinutes,
    start: file.start,
    nextFormat: isNextFormat(doc),
    balancePenalty: parameters.series(PARAMETERS.balancePenalty),
    carbonPrice: parameters.number(PARAMETERS.carbonPrice),
    ...listsOf((table) =>
      Array.from(rowsOf(doc, table), ([name, row]) => {
        const cells = new Cells(row, file);
        const read = PARTS[table].read(name, cells);
        const investment = readInvestment(table, cells, investmentWeight);
        const labels = labelsIn(row, table);
        return { ...read, ...(labels && { labels }), ...(investment && { investment }) };
      }),
    ),
  };
}

const resolved = new WeakMap<JsonObject, System>();

/**
 * Never throws, so that charts can draw a half-finished file: a bad value reads as its default
 * and an unknown bus as -1. Solve or audit the result only if no problem of the file `blocks`.
 */
export function resolve(doc: JsonObject): System {
  const system = resolved.get(doc) ?? withShuntLoads(build(doc));
  resolved.set(doc, system);
  return system;
}
