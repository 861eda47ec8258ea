import { useMemo, useState, type ReactNode } from "react";
import { keyOf, targetOf, type MergeChoices } from "../../exchange/merge-preview.ts";
import { targetsOf, type Target } from "../../exchange/merge.ts";
import type { DecimalQuestion } from "../../exchange/merging.ts";
import { TABLES } from "../../instance/fields.ts";
import type { DecimalMark } from "../../instance/number-text.ts";
import { counted } from "../../instance/wording.ts";
import { notify } from "../../state/screen/notices.ts";
import { edit, useDoc } from "../../state/workspace/workspace.ts";
import { Banner } from "../widgets/Banner.tsx";
import { Button } from "../widgets/Button.tsx";
import { ChangeList } from "../widgets/ChangeList.tsx";
import { Dialog } from "../widgets/Dialog.tsx";
import { Select } from "../widgets/Select.tsx";
import "./exchange.css";
import { useMergePreview } from "./use-merge-preview.ts";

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

interface QuestionProps {
  readonly question: DecimalQuestion;
  readonly mark: DecimalMark | undefined;
  readonly onAnswer: (mark: DecimalMark) => void;
}

function Question({
  question: { text, cell, point, comma },
  mark,
  onAnswer,
}: QuestionProps): ReactNode {
  const answers = [
    [".", point, "the decimal mark is a point"],
    [",", comma, "the decimal mark is a comma"],
  ] as const;
  return (
    <fieldset className="exchange-choices">
      <legend>
        What does “{text}” in cell {cell} mean?
      </legend>
      {answers.map(([answer, value, meaning]) => (
        <label key={answer} className="row">
          <input
            type="radio"
            name="decimal-mark"
            checked={mark === answer}
            onChange={() => onAnswer(answer)}
          />
          <span>
            {Number.isInteger(value) ? value : `${value}, about ${Math.round(value)}`}{" "}
            <span className="muted">({meaning})</span>
          </span>
        </label>
      ))}
    </fieldset>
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
  const doc = useDoc();
  const [choices, setChoices] = useState<MergeChoices>({ hint: hint && keyOf(hint) });
  const { preview, failure, busy } = useMergePreview(
    useMemo(() => ({ doc, file, choices }), [doc, file, choices]),
  );
  const { mark, target = preview?.target } = choices;
  const targets = useMemo(() => targetsOf(doc), [doc]);
  const question = preview?.question;
  const shown = busy || failure !== undefined || (question && !mark) ? undefined : preview;
  const count = shown?.differences.length ?? 0;
  const apply = (): void => {
    edit(`Import ${source}`, shown?.changes ?? []);
    notify("success", `Made ${counted(count, "change")} from ${source}.`);
    onClose();
  };
  const chooseTarget = (name: string): void => {
    const chosen = targets.find((each) => nameOf(each) === name);
    if (chosen) setChoices({ target: keyOf(chosen), mark });
  };
  return (
    <Dialog
      wide
      title={`Import ${source}`}
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button variant="primary" disabled={count === 0} onClick={apply}>
            {count === 0 ? "Apply" : `Apply ${counted(count, "change")}`}
          </Button>
        </>
      }
    >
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
      {!busy && failure !== undefined && <Banner tone="error">{failure}.</Banner>}
      {question && (
        <Question
          question={question}
          mark={mark}
          onAnswer={(answer) => setChoices({ target, mark: answer })}
        />
      )}
      {busy && (
        <p className="muted" role="status">
          Comparing it with the open file…
        </p>
      )}
      {shown && (
        <>
          <Listing
            heading={`${counted(shown.rejected.length, "cell")} cannot be taken`}
            items={shown.rejected}
          />
          <Listing
            heading={`The file would have ${counted(shown.errors.length, "new error")}`}
            items={shown.errors}
          />
          <p className="muted">
            {count === 0
              ? "Nothing differs from the open file."
              : "Devices are matched by name. Those that are not named stay as they are."}{" "}
            {shown.notes.join(" ")}
          </p>
          {count > 0 && (
            <div className="merge-changes">
              <ChangeList differences={shown.differences} />
            </div>
          )}
        </>
      )}
    </Dialog>
  );
}
