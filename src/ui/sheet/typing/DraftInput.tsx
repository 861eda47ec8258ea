import {
  useId,
  useLayoutEffect,
  useRef,
  useState,
  type ComponentProps,
  type KeyboardEvent,
  type ReactNode,
} from "react";
import { cellText, splitNames } from "../../../instance/edits/cell-text.ts";
import { notify } from "../../../state/screen/notices.ts";
import { redo, undo } from "../../../state/workspace/workspace.ts";
import { Icon } from "../../widgets/Icon.tsx";
import { formatNumber } from "../../../study/wording/format.ts";
import { suggest, type Choices } from "./choices.ts";
import "./draft-input.css";

interface DraftInputProps extends Omit<ComponentProps<"input">, "value" | "onKeyDown"> {
  readonly text: string;
  /** Starts with this in place of `text`, as when the user types over a cell. */
  readonly typed?: string;
  readonly choices?: Choices;
  /** Takes the text, or returns why it cannot. */
  readonly onCommit: (text: string, event?: KeyboardEvent) => string | undefined;
  /** Keys that commit besides Enter. */
  readonly commitKeys?: readonly string[];
  /** The edit is over: by a key, or by leaving the field. */
  readonly onDone?: (event?: KeyboardEvent) => void;
}

/** Floats under the input before it, in the top layer, so that no scrolling panel clips it. */
function Flyout({ children }: { readonly children: ReactNode }): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const [flyout, input] = [ref.current, ref.current?.previousElementSibling];
    if (!flyout || !input) return undefined;
    const place = (): void => {
      const { left, top, bottom, width } = input.getBoundingClientRect();
      flyout.style.minWidth = `${width}px`;
      const fits = bottom + flyout.offsetHeight < innerHeight;
      flyout.style.top = `${fits ? bottom + 2 : top - flyout.offsetHeight - 2}px`;
      flyout.style.left = `${Math.min(left, innerWidth - flyout.offsetWidth - 4)}px`;
    };
    flyout.showPopover();
    place();
    addEventListener("scroll", place, true);
    return () => removeEventListener("scroll", place, true);
  });
  return (
    <div
      ref={ref}
      popover="manual"
      className="popup flyout"
      onMouseDown={(event) => {
        event.preventDefault();
        event.stopPropagation();
      }}
    >
      {children}
    </div>
  );
}

/** A text field whose edit counts on Enter or on leaving it, with a searchable list of choices. */
export function DraftInput({
  text,
  typed,
  choices,
  onCommit,
  commitKeys = [],
  onDone,
  className = "input",
  ...rest
}: DraftInputProps): ReactNode {
  const id = useId();
  const [draft, setDraft] = useState(typed);
  const [cause, setCause] = useState<string>();
  const [open, setOpen] = useState(Boolean(rest.autoFocus));
  const [moved, setMoved] = useState<number>();
  const closing = useRef(false);
  const shown = draft ?? text;
  const { options, more, best } = suggest(open ? choices : undefined, draft);
  const highlight = moved ?? best;
  const chosen = choices?.multiple ? splitNames(shown) : [shown];

  const change = (next: string | undefined, opened: boolean): void => {
    setDraft(next);
    setCause(undefined);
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
  const commit = (next: string | undefined, event?: KeyboardEvent): string | undefined => {
    const refusal = next === undefined ? undefined : onCommit(next, event);
    if (refusal === undefined) finish(event);
    else setCause(refusal);
    return refusal;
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
    if (choices && (key === "ArrowDown" || key === "ArrowUp")) {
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
    } else if (key === "Escape" && (draft !== undefined || open)) {
      event.stopPropagation();
      finish(event);
    } else if (mod && draft === undefined && !onDone && /^[zy]$/i.test(key)) {
      (key === "z" && !event.shiftKey ? undo : redo)();
    } else return;
    event.preventDefault();
  };

  const listed = options.length > 0 && cause === undefined;
  return (
    <>
      <input
        autoComplete="off"
        spellCheck={false}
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
        aria-invalid={cause !== undefined || rest["aria-invalid"]}
        onChange={({ target }) => change(target.value, true)}
        onClick={() => setOpen(true)}
        onKeyDown={onKeyDown}
        onBlur={() => {
          // Switching to another window, as to copy from a spreadsheet, keeps the draft.
          if (closing.current || !document.hasFocus()) return;
          const refusal = commit(draft);
          if (refusal === undefined) return;
          notify("warning", `Not changed: ${refusal}.`);
          finish();
        }}
      />
      {cause !== undefined && (
        <Flyout>
          <p role="alert" className="flyout-cause">
            Not taken: {cause}. Esc cancels.
          </p>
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
