import { useId, useState, type ReactNode } from "react";
import { cellText, isRefusal, parseCell, type Refusal } from "../../instance/edits/cell-text.ts";
import {
  effectiveValue,
  givenValue,
  recordOf,
  stepsOf,
  writeCells,
} from "../../instance/edits/cells.ts";
import { changeGeneratorType, changeRowType } from "../../instance/edits/rows.ts";
import { collapse, spread } from "../../instance/edits/series.ts";
import { figureRefusal, isFigureField } from "../../instance/edits/unit-figures.ts";
import { labelOf, unitOf, type Field, type TableId } from "../../instance/field.ts";
import { THERMAL } from "../../instance/fields.ts";
import { isList, type Json } from "../../instance/json.ts";
import type { Problem } from "../../instance/problem.ts";
import { isNeeded, typeField, typeOf } from "../../instance/row-types.ts";
import { notify } from "../../state/screen/notices.ts";
import { goTo, showSection, useView } from "../../state/screen/view.ts";
import { currentDoc, edit, useDoc } from "../../state/workspace/workspace.ts";
import { defaultText, rounded, Sparkline, summary } from "../sheet/grid/CellValue.tsx";
import { choicesFor } from "../sheet/typing/choices.ts";
import { DraftInput } from "../sheet/typing/DraftInput.tsx";
import { ProblemNote } from "../sheet/grid/ProblemNote.tsx";
import { withRoom } from "../sheet/rows/row-actions.tsx";
import { SeriesChart } from "../sheet/plots/SeriesChart.tsx";
import { IconButton } from "../widgets/Button.tsx";
import { TYPED_DECIMAL } from "../widgets/NumberBox.tsx";
import { FieldHelp } from "../help/HelpLink.tsx";
import "./form.css";

interface FieldRowProps {
  readonly table: TableId;
  readonly name: string;
  readonly field: Field;
  readonly problems: readonly Problem[] | undefined;
  /** Takes a value in place of the plain edit, or returns why it cannot. */
  readonly onValue?: (value: Json | undefined) => string | undefined;
}

function setType(name: string, value: Json | undefined): void {
  const to = value === "Profiled" ? "profiled" : "thermal";
  withRoom(to, () => {
    edit(`Make ${name} a ${to} unit`, changeGeneratorType(currentDoc(), name, to));
    goTo({ table: to, name });
    notify("info", `${name} is now a ${to} unit, with starting values in place of its old fields.`);
  });
}

/** One field of a form: its label and unit, its value, a line of help, and its problems. */
export function FieldRow({ table, name, field, problems = [], onValue }: FieldRowProps): ReactNode {
  const doc = useDoc();
  const id = useId();
  const [charted, setCharted] = useState(false);
  const record = recordOf(doc, table, name);
  const value = givenValue(record, field);
  const effective = effectiveValue(record, field);
  const series = field.series && isList(value) ? value : undefined;
  const subject = name === "" ? field.key : `${field.key} of ${name}`;
  const set = (verb: string, next: Json | undefined): void =>
    edit(`${verb} ${subject}`, writeCells(doc, table, [{ name, field, value: next }]));

  const commit = (text: string): Refusal | string | undefined => {
    const parsed = parseCell(text, field, { doc, decimal: TYPED_DECIMAL });
    if (isRefusal(parsed)) return parsed;
    const refusal = figureRefusal(field, record, parsed.value);
    if (refusal) return refusal;
    if (onValue) return onValue(parsed.value);
    if (field === THERMAL.type && (parsed.value === "Profiled") !== (table === "profiled"))
      setType(name, parsed.value);
    else if (field === typeField(table) && typeof parsed.value === "string")
      edit(`Set ${subject}`, changeRowType(doc, table, name, field, parsed.value));
    else set("Set", parsed.value);
    return undefined;
  };
  const switchSeries = (): void => {
    if (series) set("Use one value for", collapse(series));
    // A figure that is the same in every step is one value, so it varies only once a step is edited.
    else if (isFigureField(field)) showSection(table, field.key);
    else set("Make a series of", spread(effective, stepsOf(doc)));
  };
  const canSwitch = field.series && (effective !== undefined || field.kind === "status");
  const unit = unitOf(field);
  // A figure is worked out from the curves, so its last digits are nobody's data.
  const resting =
    isFigureField(field) && typeof value === "number" ? summary(value, field) : rounded(value);
  return (
    <div className="field" data-field={field.key}>
      <label htmlFor={id}>
        {labelOf(field)} {unit && <span className="muted">({unit})</span>}
        <FieldHelp table={table} field={field} />
      </label>
      <div className="field-box" data-rounded={resting}>
        <DraftInput
          id={id}
          className={`input ${field.kind === "number" && !series ? "number" : ""}`}
          text={cellText(value)}
          placeholder={
            isNeeded(field, typeOf(table, record)) && !field.unless?.some((key) => record.has(key))
              ? "required"
              : defaultText(field)
          }
          choices={series ? undefined : choicesFor(doc, field)}
          aria-describedby={`${id}-help`}
          aria-invalid={problems.some(({ severity }) => severity === "error")}
          onCommit={commit}
          takesCells
        />
      </div>
      <p id={`${id}-help`} className="field-help">
        {field.help}{" "}
        {canSwitch && (
          <button type="button" className="link" onClick={switchSeries}>
            {series ? "Use one value" : "Vary by time"}
          </button>
        )}
      </p>
      {series && (
        <div className="field-series small">
          <Sparkline values={series} />
          <span className="spacer truncate">{summary(series, field)}</span>
          {field.kind === "number" && (
            <IconButton
              compact
              icon="chart"
              label="Drag on a chart"
              aria-pressed={charted}
              onClick={() => setCharted(!charted)}
            />
          )}
          {table !== "parameters" && (
            <IconButton
              compact
              icon="table"
              label="Edit step by step"
              onClick={() =>
                isFigureField(field)
                  ? showSection(table, field.key)
                  : goTo({ table, name, field: field.key, step: useView.getState().step })
              }
            />
          )}
        </div>
      )}
      {series && charted && <SeriesChart table={table} field={field} names={[name]} height={120} />}
      {problems.map((problem) => (
        <ProblemNote key={problem.message} problem={problem} />
      ))}
    </div>
  );
}

export function focusField(form: HTMLElement | null, key: string): boolean {
  const input = form?.querySelector<HTMLElement>(
    `[data-field="${CSS.escape(key)}"] input, input[data-field="${CSS.escape(key)}"]`,
  );
  input?.focus();
  input?.scrollIntoView({ block: "center" });
  return Boolean(input);
}
