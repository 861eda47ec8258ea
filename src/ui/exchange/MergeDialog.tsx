import { useMemo, useState, type ReactNode } from "react";
import type { Grid } from "../../exchange/grid.ts";
import {
  guessTarget,
  planMerge,
  targetsOf,
  type MergePlan,
  type Target,
} from "../../exchange/merge.ts";
import type { DecimalQuestion } from "../../exchange/merging.ts";
import { applyChanges } from "../../instance/change.ts";
import { diffInstances, type Difference } from "../../instance/diff.ts";
import { TABLES } from "../../instance/fields.ts";
import { InputError } from "../../instance/input-error.ts";
import type { JsonObject } from "../../instance/json.ts";
import type { DecimalMark } from "../../instance/number-text.ts";
import { findProblems } from "../../instance/problems.ts";
import { counted } from "../../instance/wording.ts";
import { notify } from "../../state/notices.ts";
import { edit, useDoc } from "../../state/workspace.ts";
import { Banner } from "../widgets/Banner.tsx";
import { Button } from "../widgets/Button.tsx";
import { ChangeList } from "../widgets/ChangeList.tsx";
import { Dialog } from "../widgets/Dialog.tsx";
import { Select } from "../widgets/Select.tsx";
import "./exchange.css";

const MAX_LISTED = 5;

interface Preview extends MergePlan {
  readonly differences: readonly Difference[];
  /** The messages of the errors that the merge would add. */
  readonly errors: readonly string[];
  readonly failure?: string;
}

function preview(doc: JsonObject, grid: Grid, target: Target, mark?: DecimalMark): Preview {
  try {
    const plan = planMerge(doc, grid, target, mark);
    const merged = applyChanges(doc, plan.changes).doc;
    const before = new Set(findProblems(doc).map(({ message }) => message));
    const errors = findProblems(merged)
      .filter(({ severity, message }) => severity === "error" && !before.has(message))
      .map(({ message }) => message);
    return { ...plan, differences: diffInstances(doc, merged), errors };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      changes: [],
      notes: [],
      rejected: [],
      differences: [],
      errors: [],
      failure: error.message,
    };
  }
}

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

interface MergeDialogProps {
  readonly grid: Grid;
  readonly hint?: Target;
  readonly onClose: () => void;
}

export function MergeDialog({ grid, hint, onClose }: MergeDialogProps): ReactNode {
  const doc = useDoc();
  const [target, setTarget] = useState<Target>(
    () => guessTarget(doc, grid, hint) ?? { table: "buses" },
  );
  const [mark, setMark] = useState<DecimalMark>();
  const targets = useMemo(() => targetsOf(doc), [doc]);
  const unanswered = useMemo(() => preview(doc, grid, target), [doc, grid, target]);
  const { question } = unanswered;
  const shown = useMemo(
    () => (mark && unanswered.question ? preview(doc, grid, target, mark) : unanswered),
    [doc, grid, target, mark, unanswered],
  );
  const ready = shown.question === undefined && shown.failure === undefined;
  const count = ready ? shown.differences.length : 0;
  const apply = (): void => {
    edit(`Import ${grid.source}`, shown.changes);
    notify("success", `Made ${counted(count, "change")} from ${grid.source}.`);
    onClose();
  };
  return (
    <Dialog
      wide
      title={`Import ${grid.source}`}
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
      <label className="row">
        Merge into
        <Select
          value={nameOf(target)}
          options={targets.map((each) => ({ value: nameOf(each), label: nameOf(each) }))}
          onChange={(name) => setTarget(targets.find((each) => nameOf(each) === name) ?? target)}
        />
      </label>
      {shown.failure !== undefined && <Banner tone="error">{shown.failure}.</Banner>}
      {question && <Question question={question} mark={mark} onAnswer={setMark} />}
      {ready && (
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
