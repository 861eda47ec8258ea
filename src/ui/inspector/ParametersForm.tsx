import { useRef, type ReactNode } from "react";
import { effectiveValue, recordOf } from "../../instance/edits/cells.ts";
import { NAME_COLUMN } from "../../instance/edits/columns.ts";
import { isOldFile } from "../../instance/edits/rows.ts";
import type { Field } from "../../instance/field.ts";
import { PARAMETERS } from "../../instance/fields.ts";
import type { Json } from "../../instance/json.ts";
import { cellValue } from "../../instance/tables.ts";
import { useCommandTable } from "../../state/screen/commands.ts";
import { attempt } from "../../state/screen/notices.ts";
import { useActiveStudy, useDoc } from "../../state/workspace/workspace.ts";
import { JsonButton } from "../json/JsonButton.tsx";
import { useTableProblems } from "../sheet/grid/cell-problems.ts";
import { ProblemNote } from "../sheet/grid/ProblemNote.tsx";
import { useReveal } from "../sheet/grid/reveal.ts";
import { useOfferedColumns } from "../sheet/shown-fields.ts";
import { offerUpgrade } from "../sheet/typing/UpgradeDialog.tsx";
import { Banner } from "../widgets/Banner.tsx";
import { Button } from "../widgets/Button.tsx";
import { showDialog } from "../widgets/show-dialog.ts";
import { AddField } from "./AddField.tsx";
import { FieldRow, focusField } from "./FieldRow.tsx";
import { groupOf, PARAMETER_GROUPS, type ParameterGroup } from "./parameter-groups.ts";
import "./parameters.css";
import { ResampleDialog } from "./ResampleDialog.tsx";

const { horizon: HOURS, horizonMinutes: MINUTES, step: STEP } = PARAMETERS;

function GroupHeader({ group }: { readonly group: ParameterGroup }): ReactNode {
  const scenarios = useActiveStudy()?.files.map(({ doc }) => doc) ?? [];
  const commands = useCommandTable().filter(({ title }) => group.commands.includes(title));
  return (
    <header>
      <h3>{group.title}</h3>
      <p className="muted">{group.describe(useDoc(), scenarios)}</p>
      {commands.map(({ title, run }) => (
        <button key={title} type="button" className="link" onClick={() => run && attempt(run)}>
          {title}
        </button>
      ))}
    </header>
  );
}

export function ParametersForm(): ReactNode {
  const doc = useDoc();
  const form = useRef<HTMLDivElement>(null);
  const problems = useTableProblems("parameters").get("");
  const record = recordOf(doc, "parameters", "");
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
  const source = doc.get("SOURCE");
  const row = (field: Field): ReactNode => (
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
  );
  return (
    <div className="parameters-page">
      <div ref={form} className="device-form parameters-form">
        <div className="row">
          <h2 className="spacer">Parameters</h2>
          <JsonButton />
        </div>
        {isOldFile(doc) && !problems?.has(PARAMETERS.version.key) && (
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
        {PARAMETER_GROUPS.map((group) => (
          <section key={group.title} className="parameter-group">
            <GroupHeader group={group} />
            <div className="form-section">
              {fields.filter((field) => groupOf(field) === group).map(row)}
              {group === PARAMETER_GROUPS.at(-1) && (
                <>
                  {typeof source === "string" && (
                    <p className="field-help parameter-source">Source: {source}</p>
                  )}
                  <AddField table="parameters" fields={fields} />
                </>
              )}
            </div>
          </section>
        ))}
      </div>
    </div>
  );
}
