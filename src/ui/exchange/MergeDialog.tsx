// The import screen: what a CSV file or a sheet holds, and what it would change.
import { useMemo, useState, type ReactNode } from "react";
import {
  withColumn,
  writeMapping,
  type ColumnMapping,
  type MappedColumn,
  type Mapping,
} from "../../exchange/mapping/mapping.ts";
import { keyOf, targetOf } from "../../exchange/merge/merge-preview.ts";
import { targetsOf, type Target } from "../../exchange/merge/merge.ts";
import { newInstance } from "../../instance/edits/new-instance.ts";
import { TABLES } from "../../instance/fields.ts";
import { isOpen } from "../../instance/stamps/questions.ts";
import { counted, quoted } from "../../instance/wording.ts";
import { attempt, notify } from "../../state/screen/notices.ts";
import { activeFile, edit, openStudy, useWorkspace } from "../../state/workspace/workspace.ts";
import { Banner } from "../widgets/Banner.tsx";
import { Button } from "../widgets/Button.tsx";
import { ChangeList } from "../widgets/ChangeList.tsx";
import { Dialog } from "../widgets/Dialog.tsx";
import { download } from "../widgets/download.ts";
import { Select } from "../widgets/Select.tsx";
import { ColumnMapper } from "./ColumnMapper.tsx";
import "./exchange.css";
import { DecimalChoice, TimeQuestions } from "./ImportQuestions.tsx";
import { ImportedSeries } from "./ImportedSeries.tsx";
import type { Preview } from "./merge-client.ts";
import { pickMapping, rememberedMappings, rememberMapping } from "./saved-mappings.ts";
import { useMergePreview } from "./use-merge-preview.ts";

const NEW_INSTANCE = newInstance();

const MAX_LISTED = 5;

const nameOf = ({ table, field }: Target): string =>
  field ? `${TABLES[table].title}: ${field.key}, by time` : TABLES[table].title;

function Listing({
  heading,
  items,
}: {
  readonly heading: string;
  readonly items: readonly string[];
}): ReactNode {
  if (items.length === 0) return null;
  return (
    <Banner tone="warning">
      <strong>{heading}</strong>
      <ul className="merge-list">
        {items.slice(0, MAX_LISTED).map((item) => (
          <li key={item}>{item}</li>
        ))}
        {items.length > MAX_LISTED && <li>…and {items.length - MAX_LISTED} more.</li>}
      </ul>
    </Banner>
  );
}

function Outcome({ preview }: { readonly preview: Preview }): ReactNode {
  const { rejected, errors, notes, differences } = preview;
  return (
    <>
      <Listing heading={`${counted(rejected.length, "cell")} cannot be taken`} items={rejected} />
      <Listing
        heading={`The file would have ${counted(errors.length, "new error")}`}
        items={errors}
      />
      <ImportedSeries preview={preview} />
      <ul className="merge-list muted">
        {differences.length === 0 && <li>Nothing differs from the open file.</li>}
        {notes.map((note) => (
          <li key={note}>{note}</li>
        ))}
      </ul>
      {differences.length > 0 && (
        <div className="merge-changes">
          <ChangeList differences={differences} />
        </div>
      )}
    </>
  );
}

export interface TableFile {
  readonly file: File;
  /** The file's name, and the sheet's if there is one. */
  readonly source: string;
}

interface MergeDialogProps extends TableFile {
  readonly hint?: Target;
  readonly onClose: () => void;
}

export function MergeDialog({ file, source, hint, onClose }: MergeDialogProps): ReactNode {
  const open = useWorkspace((state) => activeFile(state)?.doc);
  const doc = open ?? NEW_INSTANCE;
  const [own, setOwn] = useState<Mapping>({});
  const [applied, setApplied] = useState<readonly string[]>([]);
  const [recalls, setRecalls] = useState(true);
  const { preview, failure, busy } = useMergePreview(
    useMemo(() => {
      const choices = { ...own, hint: hint && keyOf(hint) };
      return { doc, file, choices, remembered: recalls ? rememberedMappings() : {} };
    }, [doc, file, own, hint, recalls]),
  );
  const recalled = recalls && !own.target ? preview?.recalled : undefined;
  const chosen = recalled ?? own;
  const { mark, target = preview?.target, sheet = preview?.sheet } = chosen;
  const { question, report, timeQuestions = [], sheets = [] } = preview ?? {};
  const targets = useMemo(() => targetsOf(doc), [doc]);
  const shown = failure !== undefined || (question && !mark) ? undefined : preview;
  const count = !shown || busy || timeQuestions.some(isOpen) ? 0 : shown.differences.length;
  const stem = file.name.replace(/\.\w+$/, "");
  const choose = (more: Mapping): void => setOwn({ ...chosen, target, sheet, ...more });
  const next = sheets.find((name) => name !== sheet && !applied.includes(name));
  const apply = (then: () => void): void => {
    if (!shown) return;
    rememberMapping(shown.signature, chosen);
    then();
    if (!open) openStudy([{ name: `${stem}.json`, doc, notes: [] }]);
    edit(`Import ${shown.source}`, shown.changes);
    notify("success", `Made ${counted(count, "change")} from ${shown.source}.`);
  };
  const goOn = (): void => {
    setApplied(sheet === undefined ? applied : [...applied, sheet]);
    setOwn({ sheet: next });
  };
  const chooseTarget = (name: string): void => {
    const found = targets.find((each) => nameOf(each) === name);
    if (found) choose({ target: keyOf(found), columns: [] });
  };
  const chooseColumn = (column: MappedColumn, to: ColumnMapping): void =>
    choose({ columns: withColumn(chosen.columns, report?.columns ?? [], column, to) });
  const save = (): void => {
    const columns = report?.columns.filter(({ fixed }) => !fixed);
    const text = writeMapping({ ...chosen, target, sheet, columns });
    download(`${stem}.mapping.json`, text, "application/json");
  };
  return (
    <Dialog
      wide
      title={`Import ${preview?.source ?? source}`}
      onClose={onClose}
      footer={
        <>
          <span className="row import-tools">
            <Button variant="quiet" onClick={() => attempt(() => pickMapping(setOwn))}>
              Load a mapping…
            </Button>
            <Button variant="quiet" disabled={!shown || busy} onClick={save}>
              Save the mapping
            </Button>
            {busy && (
              <span className="muted" role="status">
                Reading the file…
              </span>
            )}
          </span>
          <Button onClick={onClose}>Cancel</Button>
          {next !== undefined && (
            <Button disabled={count === 0} onClick={() => apply(goOn)}>
              Import, then go on to {quoted(next)}
            </Button>
          )}
          <Button variant="primary" disabled={count === 0} onClick={() => apply(onClose)}>
            {count === 0 ? "Apply" : `Apply ${counted(count, "change")}`}
          </Button>
        </>
      }
    >
      <div className="row import-target">
        {sheet !== undefined && sheets.length > 1 && (
          <label className="row">
            Sheet
            <Select
              value={sheet}
              options={sheets.map((value) => ({ value, label: value }))}
              onChange={(name) => setOwn({ sheet: name })}
            />
          </label>
        )}
        {target && (
          <label className="row">
            Merge into
            <Select
              value={nameOf(targetOf(target))}
              options={targets.map((each) => ({ value: nameOf(each), label: nameOf(each) }))}
              onChange={chooseTarget}
            />
          </label>
        )}
        <span className="muted">
          {open
            ? "Devices that the file does not name stay as they are."
            : "This starts a new instance."}
        </span>
      </div>
      {recalled && (
        <div className="row muted">
          The columns are mapped as in your last file with these headers.
          <Button onClick={() => setRecalls(false)}>Guess again</Button>
        </div>
      )}
      {report && <ColumnMapper report={report} onChange={chooseColumn} />}
      {failure !== undefined && <Banner tone="error">{failure}.</Banner>}
      {question && (
        <DecimalChoice question={question} mark={mark} onAnswer={(to) => choose({ mark: to })} />
      )}
      <TimeQuestions
        questions={timeQuestions}
        onAnswer={(key, answer) => choose({ time: { ...chosen.time, [key]: answer } })}
      />
      {shown && <Outcome preview={shown} />}
    </Dialog>
  );
}
