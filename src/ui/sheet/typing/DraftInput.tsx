import {
  useId,
  useRef,
  useState,
  type ComponentProps,
  type KeyboardEvent,
  type ReactNode,
} from "react";
import { cellText, splitNames } from "../../../instance/edits/cell-text.ts";
import type { Refusal } from "../../../instance/text/read-number.ts";
import { notify } from "../../../state/screen/notices.ts";
import { currentDoc, redo, undo } from "../../../state/workspace/workspace.ts";
import { Icon } from "../../widgets/Icon.tsx";
import { formatNumber } from "../../../study/wording/format.ts";
import { pastedCells } from "../../widgets/NumberBox.tsx";
import { QuestionDialog, Readings } from "../../widgets/Question.tsx";
import { showDialog } from "../../widgets/show-dialog.ts";
import { Flyout } from "./Flyout.tsx";
import { suggest, type Choices } from "./choices.ts";
import "./draft-input.css";

interface DraftInputProps extends Omit<ComponentProps<"input">, "value" | "onKeyDown"> {
  readonly text: string;
  /** Starts with this in place of `text`, as when the user types over a cell. */
  readonly typed?: string;
  readonly choices?: Choices;
  /** Takes the text, or returns why it cannot. The user is asked about a refusal's readings. */
  readonly onCommit: (text: string, event?: KeyboardEvent) => Refusal | string | undefined;
  /** Several pasted cells go to `onCommit` at once, with their tabs and line breaks. */
  readonly takesCells?: boolean;
  /** Keys that commit besides Enter. */
  readonly commitKeys?: readonly string[];
  /** The edit is over: by a key, or by leaving the field. */
  readonly onDone?: (event?: KeyboardEvent) => void;
}

/** A text that was not taken, with the key that entered it. */
interface Refused extends Refusal {
  readonly event: KeyboardEvent | undefined;
}

/** A text field whose edit counts on Enter or on leaving it, with a searchable list of choices. */
export function DraftInput({
  text,
  typed,
  choices,
  onCommit,
  takesCells,
  commitKeys = [],
  onDone,
  className = "input",
  ...rest
}: DraftInputProps): ReactNode {
  const id = useId();
  const [draft, setDraft] = useState(typed);
  const [refused, setRefused] = useState<Refused>();
  const [open, setOpen] = useState(Boolean(rest.autoFocus));
  const [moved, setMoved] = useState<number>();
  const closing = useRef(false);
  const shown = draft ?? text;
  const { options, more, best } = suggest(open ? choices : undefined, draft);
  const readings = refused?.readings ?? [];
  // A lone reading is an unlikely one, so Enter does not take it unasked.
  const highlight = moved ?? (refused ? (readings.length > 1 ? 0 : undefined) : best);
  const chosen = choices?.multiple ? splitNames(shown) : [shown];

  const change = (next: string | undefined, opened: boolean): void => {
    setDraft(next);
    setRefused(undefined);
    setMoved(undefined);
    setOpen(opened);
  };
  const finish = (event?: KeyboardEvent): void => {
    change(undefined, false);
    // `onDone` may move the focus, and that blur must not commit a second time.
    closing.current = true;
    onDone?.(event);
    closing.current = false;
  };
  const commit = (next: string | undefined, event?: KeyboardEvent): Refusal | undefined => {
    const result = next === undefined ? undefined : onCommit(next, event);
    const refusal = typeof result === "string" ? { cause: result } : result;
    if (refusal === undefined) finish(event);
    else {
      setRefused({ ...refusal, event });
      setMoved(undefined);
    }
    return refusal;
  };
  /** Enters a reading as the first key would have, so that Ctrl+Enter still fills the selection. */
  const answer = (reading: string): void => void commit(reading, refused?.event);
  const leave = (): void => {
    const refusal = refused?.readings ? refused : commit(draft);
    if (refusal === undefined) return;
    finish();
    if (!refusal.readings) return void notify("warning", `Not changed: ${refusal.cause}.`);
    const doc = currentDoc();
    const take = (reading: string): void => {
      const result = currentDoc() === doc ? onCommit(reading) : "the file changed meanwhile";
      const cause = typeof result === "object" ? result.cause : result;
      if (cause !== undefined) notify("warning", `Not changed: ${cause}.`);
    };
    showDialog((close) => <QuestionDialog refusal={refusal} onPick={take} onClose={close} />);
  };
  const withOption = (option: string, toggle: boolean): string => {
    if (!choices?.multiple) return option;
    const known = new Set(choices.all());
    // The last name is dropped if it is only the start of the one being picked.
    const names = chosen.filter((name, i) => known.has(name) || i < chosen.length - 1);
    if (!names.includes(option)) return cellText([...names, option]);
    return cellText(toggle ? names.filter((name) => name !== option) : names);
  };
  const pick = (option: string): void => {
    if (choices?.multiple) change(withOption(option, true), true);
    else commit(option);
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    const option = highlight === undefined ? undefined : options.at(highlight);
    const mod = event.ctrlKey || event.metaKey;
    if (event.nativeEvent.isComposing) return;
    if (readings.length > 0 && (key === "ArrowDown" || key === "ArrowUp")) {
      const next = (highlight ?? -1) + (key === "ArrowDown" ? 1 : -1);
      setMoved(Math.max(0, Math.min(readings.length - 1, next)));
    } else if (key === "Enter" && readings.length > 0) {
      if (highlight !== undefined) answer(readings[highlight].text);
    } else if (key === "Tab" && readings.length > 0) {
      // The question stays until it is answered or cancelled.
    } else if (choices && (key === "ArrowDown" || key === "ArrowUp")) {
      const next = (highlight ?? -1) + (key === "ArrowDown" ? 1 : -1);
      setMoved(open ? Math.max(0, Math.min(options.length - 1, next)) : undefined);
      setOpen(true);
    } else if (
      key === "Enter" &&
      choices?.multiple &&
      moved !== undefined &&
      option !== undefined
    ) {
      pick(option);
    } else if (key === "Enter" || key === "Tab" || commitKeys.includes(key)) {
      const refusal = commit(option === undefined ? draft : withOption(option, false), event);
      if (key === "Tab" && refusal === undefined) return;
    } else if (key === "Escape" && (draft !== undefined || open || refused)) {
      event.stopPropagation();
      finish(event);
    } else if (mod && draft === undefined && !onDone && /^[zy]$/i.test(key)) {
      (key === "z" && !event.shiftKey ? undo : redo)();
    } else return;
    event.preventDefault();
  };

  const listed = options.length > 0 && !refused;
  return (
    <>
      <input
        autoComplete="off"
        spellCheck={false}
        onPaste={(event) => {
          const cells = takesCells ? pastedCells(event) : undefined;
          if (cells === undefined) return;
          event.preventDefault();
          commit(cells);
        }}
        {...rest}
        {...(choices && {
          role: "combobox",
          "aria-autocomplete": "list",
          "aria-expanded": listed,
          "aria-controls": listed ? id : undefined,
          "aria-activedescendant":
            listed && highlight !== undefined ? `${id}-${highlight}` : undefined,
        })}
        className={className}
        value={shown}
        aria-invalid={refused !== undefined || rest["aria-invalid"]}
        onChange={({ target }) => change(target.value, true)}
        onClick={() => setOpen(true)}
        onKeyDown={onKeyDown}
        onBlur={() => {
          // Switching to another window, as to copy from a spreadsheet, keeps the draft.
          if (!closing.current && document.hasFocus()) leave();
        }}
      />
      {refused && (
        <Flyout>
          <p role="alert" className={readings.length > 1 ? "flyout-question" : "flyout-cause"}>
            {readings.length > 1
              ? `${refused.cause}. Which did you mean?`
              : `Not taken: ${refused.cause}. Esc cancels.`}
          </p>
          <Readings readings={readings} highlight={highlight} onPick={answer} />
        </Flyout>
      )}
      {listed && (
        <Flyout>
          <div id={id} role="listbox" aria-label="Choices" aria-multiselectable={choices?.multiple}>
            {options.map((option, i) => (
              <div
                key={option}
                id={`${id}-${i}`}
                role="option"
                className="menu-item"
                aria-selected={chosen.includes(option)}
                data-highlighted={i === highlight ? "" : undefined}
                onClick={() => pick(option)}
              >
                <span className="menu-mark">
                  {chosen.includes(option) && <Icon name="check" />}
                </span>
                <span className="truncate">{option}</span>
              </div>
            ))}
          </div>
          {more > 0 && <p className="menu-label">Type to search {formatNumber(more)} more</p>}
        </Flyout>
      )}
    </>
  );
}
