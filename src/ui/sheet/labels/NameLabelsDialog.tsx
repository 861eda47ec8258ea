import "./labels.css";
import { useMemo, useState, type ReactNode } from "react";
import { readLabelKey } from "../../../instance/edits/label-edits.ts";
import type { TableId } from "../../../instance/field.ts";
import { rowsOf } from "../../../instance/tables.ts";
import { listed, quoted } from "../../../instance/wording.ts";
import { editStudy, useDoc } from "../../../state/workspace/workspace.ts";
import { GENERATING_TABLES, labelsFromNames, nameParts } from "../../../study/name-labels.ts";
import { showDialog } from "../../widgets/show-dialog.ts";
import { FormDialog } from "../dialogs/FormDialog.tsx";
import { PreviewTable } from "../dialogs/PreviewTable.tsx";

function NameLabelsDialog({
  tables,
  onClose,
}: {
  readonly tables: readonly TableId[];
  readonly onClose: () => void;
}): ReactNode {
  const doc = useDoc();
  const parts = useMemo(() => nameParts(doc, tables), [doc, tables]);
  const [texts, setTexts] = useState(() => parts.map(({ suggested = "" }) => suggested));
  const causes: string[] = [];
  const labels: { key: string; part: (typeof parts)[number] }[] = [];
  parts.forEach((part, i) => {
    if (texts[i].trim() === "") return;
    const reads = tables.map((table) => readLabelKey(texts[i], table));
    const read = reads.find((each) => "cause" in each) ?? reads[0];
    if ("cause" in read) causes.push(read.cause);
    else if (labels.some(({ key }) => key === read.key))
      causes.push(`${quoted(read.key)} is given to two parts`);
    else labels.push({ key: read.key, part });
  });
  const rows = tables.flatMap((table) => [...rowsOf(doc, table)]);
  const apply = (): void =>
    editStudy(`Make ${labels.map(({ key }) => key).join(", ")} from the names`, (file) =>
      labelsFromNames(file.doc, tables, labels),
    );
  return (
    <FormDialog
      wide
      title="Make labels from the names"
      action="Make labels"
      onApply={labels.length > 0 && causes.length === 0 ? apply : undefined}
      onClose={onClose}
    >
      <p className="muted">
        {parts.length > 0
          ? "Name a label for each part that you want. A value that a row already has is kept."
          : "No part of these names puts them into groups. Add a label and fill it in instead."}
      </p>
      <div className="name-parts">
        {parts.map(({ title, values }, i) => (
          <label key={title}>
            <span>{title}</span>
            <input
              className="input"
              aria-label={`Label for ${title.toLowerCase()}`}
              placeholder="Not used"
              value={texts[i]}
              onChange={({ target }) => setTexts(texts.with(i, target.value))}
            />
            <span className="muted truncate">{listed(values, 8)}</span>
          </label>
        ))}
      </div>
      {causes.length > 0 && (
        <p className="label-refusal" role="alert">
          {causes[0]}.
        </p>
      )}
      {labels.length > 0 && (
        <PreviewTable
          headers={["Name", ...labels.map(({ key }) => key)]}
          items={rows}
          cells={([name, record]) => [
            name,
            ...labels.map(({ key, part }) =>
              (record.get(key) ?? "") === "" ? part.of(name) : `${quoted(record.get(key))}, kept`,
            ),
          ]}
        />
      )}
    </FormDialog>
  );
}

export function showNameLabels(table: TableId): void {
  const tables = GENERATING_TABLES.includes(table) ? GENERATING_TABLES : [table];
  showDialog((close) => <NameLabelsDialog tables={tables} onClose={close} />);
}
