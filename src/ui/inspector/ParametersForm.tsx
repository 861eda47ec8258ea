import { useRef, type ReactNode } from "react";
import { effectiveValue, recordOf } from "../../instance/edits/cells.ts";
import { NAME_COLUMN } from "../../instance/edits/columns.ts";
import { isOldFile } from "../../instance/edits/rows.ts";
import type { Field } from "../../instance/field.ts";
import { PARAMETERS } from "../../instance/fields.ts";
import type { Json } from "../../instance/json.ts";
import { cellValue } from "../../instance/tables.ts";
import { describePeriod, horizonOf } from "../../instance/time.ts";
import { useDoc } from "../../state/workspace/workspace.ts";
import { useTableProblems } from "../sheet/grid/cell-problems.ts";
import { ProblemNote } from "../sheet/grid/ProblemNote.tsx";
import { useReveal } from "../sheet/grid/reveal.ts";
import { useOfferedColumns } from "../sheet/shown-fields.ts";
import { offerUpgrade } from "../sheet/typing/UpgradeDialog.tsx";
import { Banner } from "../widgets/Banner.tsx";
import { Button } from "../widgets/Button.tsx";
import { formatCount } from "../../study/wording/format.ts";
import { showDialog } from "../widgets/show-dialog.ts";
import { AddField } from "./AddField.tsx";
import { FieldRow, focusField } from "./FieldRow.tsx";
import { ResampleDialog } from "./ResampleDialog.tsx";

const { horizon: HOURS, horizonMinutes: MINUTES, step: STEP } = PARAMETERS;

export function ParametersForm(): ReactNode {
  const doc = useDoc();
  const form = useRef<HTMLDivElement>(null);
  const problems = useTableProblems("parameters").get("");
  const record = recordOf(doc, "parameters", "");
  const horizon = horizonOf(doc);
  useReveal(
    ({ table, field }) =>
      table === "parameters" && field !== undefined && focusField(form.current, field),
  );

  const resampleWith =
    (field: Field) =>
    (value: Json | undefined): string | undefined => {
      const typed = value ?? field.default;
      if (typeof typed !== "number") return "the horizon needs a length";
      if (typed === effectiveValue(record, field)) return undefined;
      const read = (other: Field): number =>
        Number(other === field ? typed : effectiveValue(record, other));
      const inHours = field === HOURS || (field === STEP && cellValue(record, HOURS) !== undefined);
      const minutes = inHours ? read(HOURS) * 60 : read(MINUTES);
      showDialog((close) => (
        <ResampleDialog minutes={minutes} stepMinutes={read(STEP)} onClose={close} />
      ));
      return undefined;
    };
  // A file that gives its horizon in minutes must not give it in hours too.
  const inMinutes =
    cellValue(record, MINUTES) !== undefined && cellValue(record, HOURS) === undefined;
  // Where it does, either is a plain field, so that it can be cleared.
  const givenTwice = !inMinutes && cellValue(record, MINUTES) !== undefined;
  const fields = useOfferedColumns(doc, "parameters").flatMap(({ field }) =>
    !field || (inMinutes && field === HOURS) ? [] : field,
  );
  return (
    <div className="parameters-page">
      <div ref={form} className="device-form parameters-form">
        <div className="row">
          <h2>Parameters</h2>
          {horizon && (
            <span className="muted">
              {formatCount(horizon.steps, "step")} of {horizon.stepMinutes} min
              {horizon.start && `, ${describePeriod(horizon)}`}
            </span>
          )}
        </div>
        {isOldFile(doc) && (
          <Banner
            tone="info"
            actions={
              <Button compact onClick={() => offerUpgrade("0.4")}>
                Upgrade to 0.4…
              </Button>
            }
          >
            This file is in an old version of the format. It can be edited and solved as it is.
          </Banner>
        )}
        {problems?.get(NAME_COLUMN.key)?.map((problem) => (
          <ProblemNote key={problem.message} problem={problem} />
        ))}
        <div className="form-section">
          {fields.map((field) => (
            <FieldRow
              key={field.key}
              table="parameters"
              name=""
              field={field}
              problems={problems?.get(field.key)}
              onValue={
                field === STEP || (!givenTwice && [HOURS, MINUTES].includes(field))
                  ? resampleWith(field)
                  : undefined
              }
            />
          ))}
          <AddField table="parameters" fields={fields} />
        </div>
      </div>
    </div>
  );
}
