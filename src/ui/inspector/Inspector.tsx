import { memo, useRef, type ReactNode } from "react";
import { recordOf } from "../../instance/edits/cells.ts";
import { NAME_COLUMN } from "../../instance/edits/columns.ts";
import {
  addStartupCategory,
  CURVE,
  pairsOf,
  setPairs,
  STARTUP,
  type Pairs,
} from "../../instance/edits/curve.ts";
import { isFigureField } from "../../instance/edits/unit-figures.ts";
import type { Field, TableId } from "../../instance/field.ts";
import { INTERFACE, TABLES, THERMAL } from "../../instance/fields.ts";
import { isForeign, typeOf } from "../../instance/row-types.ts";
import { fieldByKey } from "../../instance/tables.ts";
import { useView } from "../../state/screen/view.ts";
import { edit, useDoc } from "../../state/workspace/workspace.ts";
import { DeviceResult } from "../results/devices/DeviceResult.tsx";
import { useTableProblems } from "../sheet/grid/cell-problems.ts";
import { DraftInput } from "../sheet/typing/DraftInput.tsx";
import { ProblemNote } from "../sheet/grid/ProblemNote.tsx";
import { useReveal } from "../sheet/grid/reveal.ts";
import { renameRow } from "../sheet/rows/row-actions.tsx";
import { hasColumn, useOfferedColumns } from "../sheet/shown-fields.ts";
import { Button } from "../widgets/Button.tsx";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { Slot } from "../widgets/Slot.tsx";
import { AddField } from "./AddField.tsx";
import { CurveEditor } from "./CurveEditor.tsx";
import { Dependents } from "./Dependents.tsx";
import { FieldRow, focusField } from "./FieldRow.tsx";
import { InterfaceLines } from "./InterfaceLines.tsx";
import { FUEL_FIELDS, FuelEditor } from "./FuelEditor.tsx";
import { PairsTable } from "./PairsTable.tsx";
import { useInspected } from "./use-inspected.ts";

const INTERFACE_LINES = [INTERFACE.lines, INTERFACE.outbound, INTERFACE.inbound];

function StartupEditor({
  name,
  children,
}: {
  readonly name: string;
  readonly children: ReactNode;
}): ReactNode {
  const doc = useDoc();
  const pairs = pairsOf(recordOf(doc, "thermal", name), STARTUP);
  const save = (verb: string, next: Pairs): void =>
    edit(`${verb} the startup costs of ${name}`, setPairs(doc, name, STARTUP, pairs, next));
  return (
    <section className="form-section" aria-label="Startup costs">
      <h3>Startup costs</h3>
      {children}
      <PairsTable
        fields={STARTUP}
        headers={["Off for at least (h)", "Cost of a start ($)"]}
        noun="category"
        pairs={pairs}
        onChange={save}
      />
      <p className="field-help">
        Hottest first. A start falls in the last category whose time off it has reached.
      </p>
      <div className="row">
        <Button
          compact
          icon="add"
          onClick={() => save("Add a category to", addStartupCategory(pairs))}
        >
          New category
        </Button>
      </div>
    </section>
  );
}

const DeviceForm = memo(function DeviceForm({
  table,
  name,
}: {
  readonly table: TableId;
  readonly name: string;
}): ReactNode {
  const doc = useDoc();
  const form = useRef<HTMLDivElement>(null);
  const problems = useTableProblems(table, name).get(name);
  useReveal((place) => {
    const field =
      place.table === table && place.name === name && place.field !== undefined
        ? fieldByKey(table, place.field)
        : undefined;
    if (!field || hasColumn(doc, table, field.key) || (field.series && place.step !== undefined))
      return false;
    return focusField(form.current, field.key);
  });
  const notes = (...keys: readonly Pick<Field, "key">[]): ReactNode =>
    keys
      .flatMap(({ key }) => problems?.get(key) ?? [])
      .map((problem) => <ProblemNote key={problem.message} problem={problem} />);
  const paired = [
    ...CURVE,
    ...STARTUP,
    ...INTERFACE_LINES,
    ...(table === "thermal" ? FUEL_FIELDS : []),
  ];
  const type = typeOf(table, recordOf(doc, table, name));
  // A field of another type shows only while it holds a value, which is then a problem.
  const fits = (field: Field): boolean => !isForeign(field, type) || !!problems?.has(field.key);
  const fields = useOfferedColumns(doc, table).flatMap(({ field }) =>
    field && !paired.includes(field) && fits(field) ? field : [],
  );
  if (TABLES[table].fields.includes(THERMAL.type)) fields.push(THERMAL.type);
  const row = (field: Field): ReactNode => (
    <FieldRow
      key={field.key}
      table={table}
      name={name}
      field={field}
      problems={problems?.get(field.key)}
    />
  );
  const { noun } = TABLES[table];
  // Beside a table the user is editing; anywhere else, reading results.
  const besideTable = useView((view) => view.section === table);
  const result = (
    <Slot name="The result" resetKey={name}>
      <DeviceResult table={table} name={name} />
    </Slot>
  );
  return (
    <div ref={form} className="device-form">
      <div className="device-heading">
        <DraftInput
          className="input device-name"
          aria-label="Name"
          text={name}
          onCommit={(text) => renameRow(table, name, text)}
        />
        <h2 className="muted">{noun}</h2>
      </div>
      {notes(NAME_COLUMN)}
      {!besideTable && result}
      {table === "thermal" && (
        <>
          <div className="form-section">{fields.filter(isFigureField).map(row)}</div>
          <CurveEditor name={name}>{notes(...CURVE)}</CurveEditor>
          <FuelEditor name={name} problems={problems} />
        </>
      )}
      {table === "interfaces" && (
        <InterfaceLines name={name}>{notes(...INTERFACE_LINES)}</InterfaceLines>
      )}
      <div className="form-section">
        {fields.filter((field) => !isFigureField(field)).map(row)}
        <AddField table={table} fields={fields} />
      </div>
      {table === "thermal" && <StartupEditor name={name}>{notes(...STARTUP)}</StartupEditor>}
      {besideTable && result}
      <Dependents table={table} name={name} />
    </div>
  );
});

export function Inspector(): ReactNode {
  const device = useInspected();
  if (device) return <DeviceForm key={`${device.table} ${device.name}`} {...device} />;
  return (
    <EmptyState title="Nothing selected">
      Select a row to see all of its fields, with their units and help.
    </EmptyState>
  );
}
