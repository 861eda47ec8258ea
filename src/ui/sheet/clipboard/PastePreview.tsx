import { useId, useMemo, useState, type ReactNode } from "react";
import { blockOf } from "../../../instance/edits/clipboard.ts";
import {
  columnName,
  columnTime,
  stepColumns,
  type Column,
} from "../../../instance/edits/columns.ts";
import type { Layout, PasteTarget } from "../../../instance/edits/paste/layout.ts";
import { place, unplacedColumns, type Placement } from "../../../instance/edits/paste/placement.ts";
import { TABLES } from "../../../instance/fields.ts";
import type { JsonObject } from "../../../instance/json.ts";
import { during, horizonOf, type Horizon } from "../../../instance/time.ts";
import { listed } from "../../../instance/wording.ts";
import { FormDialog } from "../dialogs/FormDialog.tsx";
import { PreviewTable } from "../dialogs/PreviewTable.tsx";
import "./paste-preview.css";
import { formatCount } from "../../../study/wording/format.ts";

/** Of a wider block, the first columns and the last are shown. */
const MOST_COLUMNS = 6;

interface PastePreviewProps {
  readonly doc: JsonObject;
  readonly target: PasteTarget;
  readonly readings: readonly Layout[];
  readonly onPaste: (layout: Layout) => void;
  readonly onClose: () => void;
}

/** A column of the table, and the column of the block that goes to it. */
interface Destination {
  readonly column: Column;
  readonly at: number;
}

function destinationsOf(doc: JsonObject, { columns, seriesFrom }: Layout): Destination[] {
  const horizon = horizonOf(doc);
  return columns.flatMap((column, at) => {
    if (typeof column === "string" || !column.field) return [];
    if (at !== seriesFrom || !horizon) return { column, at };
    const steps = stepColumns(column.field, horizon).slice(1);
    return steps.map((step, i) => ({ column: step, at: at + i }));
  });
}

function titleOf({ description }: Layout): string {
  const text = description.join("; ");
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** What the paste does, in a sentence for each kind of change. */
function summaryOf(
  noun: string,
  horizon: Horizon | undefined,
  destinations: readonly Destination[],
  { rows, added, renames }: Placement,
): string {
  const names = rows.filter((name) => name !== undefined);
  const keys = new Set(destinations.flatMap(({ column }) => column.field?.key ?? []));
  const steps = destinations.flatMap(({ column }) => column.step ?? []);
  const when = steps.length === destinations.length ? ` ${during(steps, horizon)}` : "";
  const renamed = Array.from(renames, ([from, to]) => `${from} to ${to}`);
  const sentences = [
    names.length > 0 && keys.size > 0 && `Sets ${listed([...keys], 3)} of ${listed(names)}${when}.`,
    added.length > 0 && `Adds ${formatCount(added.length, noun)}: ${listed(added)}.`,
    renamed.length > 0 && `Renames ${listed(renamed)}.`,
  ];
  return sentences.filter(Boolean).join(" ") || "This changes nothing.";
}

/** Shows where a block would land, and lets the user choose among its readings. */
export function PastePreview({
  doc,
  target,
  readings,
  onPaste,
  onClose,
}: PastePreviewProps): ReactNode {
  const id = useId();
  const [index, setIndex] = useState(0);
  const layout = readings[index];
  const placement = useMemo(() => place(doc, target, layout), [doc, target, layout]);
  const { rows, added, renames, skipped } = placement;
  const destinations = destinationsOf(doc, layout);
  const isCut = destinations.length > MOST_COLUMNS;
  const shown: (Destination | undefined)[] = isCut
    ? [...destinations.slice(0, MOST_COLUMNS - 2), undefined, ...destinations.slice(-1)]
    : destinations;
  const manyFields = new Set(destinations.map(({ column }) => column.field)).size > 1;
  const headerOf = (column: Column): string => {
    if (column.step === undefined) return column.key;
    const name = manyFields ? `${column.field?.key}${columnTime(column)}` : columnName(column);
    return column.when ? name : `${name}\n${column.detail}`;
  };
  const leftOut = [...unplacedColumns(layout), ...new Set(skipped.values())];

  const cellsOf = (i: number): ReactNode[] => {
    const name = rows[i] ?? "";
    const isNew = added.includes(name);
    const values = shown.map((to) => {
      if (!to) return "…";
      const text = layout.block[i].at(to.at);
      const [[old]] = blockOf(doc, target.table, [name], [to.column]);
      return (
        <span key={to.at} className="paste-value">
          {!isNew && text !== undefined && text !== old && <del className="muted">{old}</del>}{" "}
          <span>{text ?? old}</span>
        </span>
      );
    });
    const renamed = renames.has(name) ? ` → ${renames.get(name)}` : "";
    return [`${name}${isNew ? " (new)" : renamed}`, ...values];
  };
  const placed = [...rows.keys()].filter((i) => rows[i] !== undefined);

  return (
    <FormDialog
      wide
      title="Check this paste"
      action="Paste"
      onApply={placed.length > 0 ? () => onPaste(layout) : undefined}
      onClose={onClose}
    >
      <div role="radiogroup" aria-label="How to read it" className="paste-readings">
        {readings.map((reading, i) => (
          <label key={i} className="row">
            <input type="radio" name={id} checked={i === index} onChange={() => setIndex(i)} />
            {titleOf(reading)}
          </label>
        ))}
      </div>
      <div role="status">
        <p>{summaryOf(TABLES[target.table].noun, horizonOf(doc), destinations, placement)}</p>
        {leftOut.length > 0 && <p>Some is left out: {listed(leftOut, 3)}.</p>}
      </div>
      {placed.length > 0 && (
        <PreviewTable
          headers={["Name", ...shown.map((to) => (to ? headerOf(to.column) : "…"))]}
          numbersFrom={1}
          items={placed}
          cells={cellsOf}
        />
      )}
    </FormDialog>
  );
}
