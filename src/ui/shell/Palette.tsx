import { Dialog } from "@base-ui/react/dialog";
import { useId, useMemo, useState, type KeyboardEvent, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { useCommandTable } from "../../state/screen/commands.ts";
import { attempt } from "../../state/screen/notices.ts";
import { activeFile } from "../../state/workspace/workspace.ts";
import { useManualSearch } from "../help/use-manual-search.ts";
import { Icon } from "../widgets/Icon.tsx";
import "./palette-match.css";
import { search, type Match } from "./search.ts";

const keepInView = (option: HTMLElement | null): void =>
  option?.scrollIntoView({ block: "nearest" });

export function Palette({ onClose }: { readonly onClose: () => void }): ReactNode {
  const list = useId();
  const [opener] = useState(document.activeElement);
  const [query, setQuery] = useState("");
  const [active, setActive] = useState(0);
  const commands = useCommandTable();
  const searchManual = useManualSearch();
  const matches = useMemo(
    () => search(query, commands, activeFile()?.doc, searchManual?.(query)),
    [query, commands, searchManual],
  );

  // Focus goes back first, so that a command acts where the user was, or moves the focus itself.
  const close = (): void => {
    flushSync(onClose);
    if (opener instanceof HTMLElement) opener.focus();
  };
  const choose = (match: Match | undefined): void => {
    if (!match) return;
    close();
    attempt(match.run);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (move) setActive((active + move + matches.length) % (matches.length || 1));
    else if (event.key === "Enter" && !event.nativeEvent.isComposing) choose(matches.at(active));
    else return;
    event.preventDefault();
  };

  return (
    <Dialog.Root open onOpenChange={close}>
      <Dialog.Portal>
        <Dialog.Backdrop className="backdrop" />
        <Dialog.Popup className="popup dialog palette" aria-label="Find" finalFocus={false}>
          <label className="palette-field">
            <Icon name="search" className="muted" />
            <input
              autoFocus
              role="combobox"
              aria-label="Find a device, field, command or help"
              aria-expanded
              aria-controls={list}
              aria-activedescendant={matches.length > 0 ? `${list}-${active}` : undefined}
              placeholder="Find a device, field, command or help"
              spellCheck={false}
              value={query}
              onKeyDown={onKeyDown}
              // A view that appears behind must not take the keys that are meant for the search.
              onBlur={({ target }) => target.focus()}
              onChange={({ target }) => {
                setQuery(target.value);
                setActive(0);
              }}
            />
          </label>
          <div
            id={list}
            className="palette-list"
            role="listbox"
            aria-label="Matches"
            hidden={matches.length === 0}
          >
            {matches.map((match, i) => (
              <div
                key={i}
                id={`${list}-${i}`}
                ref={i === active ? keepInView : undefined}
                className="menu-item palette-match"
                role="option"
                aria-selected={i === active}
                data-highlighted={i === active || undefined}
                onPointerMove={() => setActive(i)}
                onClick={() => choose(match)}
              >
                <span className="menu-mark">
                  <Icon name={match.icon} />
                </span>
                <span className="truncate">{match.title}</span>{" "}
                <span className="menu-hint">{match.hint}</span>
                {match.excerpt && (
                  <span className="excerpt small muted truncate">{match.excerpt}</span>
                )}
              </div>
            ))}
          </div>
          {matches.length === 0 && (
            <p className="palette-empty muted" role="status">
              Nothing has those words.
            </p>
          )}
        </Dialog.Popup>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
