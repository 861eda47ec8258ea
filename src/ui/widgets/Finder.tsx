import { Combobox } from "@base-ui/react/combobox";
import { useMemo, useState, type ReactNode } from "react";
import { formatNumber } from "../../study/wording/format.ts";

const MOST_MATCHES = 50;

export interface Entry {
  readonly name: string;
  /** What it is. */
  readonly hint: string;
}

interface FinderProps<T> {
  readonly label: string;
  readonly placeholder: string;
  /** Asked for only while the list is open, as there may be tens of thousands. */
  readonly entries: () => readonly T[];
  /** Whether the hints are searched too. */
  readonly byHint?: boolean;
  readonly onChoose: (entry: T) => void;
}

/** The whole name first, then names that begin with the query, then the rest. */
function matches<T extends Entry>(entries: readonly T[], query: string, byHint = false): T[] {
  const wanted = query.trim().toLowerCase();
  const ranks: T[][] = [[], [], []];
  for (const entry of entries) {
    const name = entry.name.toLowerCase();
    if (name.startsWith(wanted)) ranks[name === wanted ? 0 : 1].push(entry);
    else if (name.includes(wanted) || (byHint && entry.hint.toLowerCase().includes(wanted))) {
      ranks[2].push(entry);
    }
  }
  return ranks.flat();
}

/** A search box that hands over the chosen entry, and is then empty again. */
export function Finder<T extends Entry>(props: FinderProps<T>): ReactNode {
  const { label, placeholder, entries, byHint, onChoose } = props;
  const [open, setOpen] = useState(false);
  const [query, setQuery] = useState("");
  const all = useMemo(() => (open ? entries() : []), [open, entries]);
  const matching = useMemo(() => matches(all, query, byHint), [all, query, byHint]);
  const found = useMemo(() => matching.slice(0, MOST_MATCHES), [matching]);
  return (
    <Combobox.Root<T>
      items={found}
      filter={null}
      value={null}
      autoHighlight
      open={open}
      onOpenChange={setOpen}
      inputValue={query}
      onInputValueChange={(text, { reason }) => setQuery(reason === "input-change" ? text : "")}
      itemToStringLabel={({ name }) => name}
      onValueChange={(entry) => entry && onChoose(entry)}
    >
      <Combobox.Input className="input finder" aria-label={label} placeholder={placeholder} />
      <Combobox.Portal>
        <Combobox.Positioner align="start" sideOffset={4}>
          <Combobox.Popup className="popup menu finder-matches">
            <Combobox.Empty>
              <div className="menu-label">Nothing has that name.</div>
            </Combobox.Empty>
            <Combobox.List aria-label={label}>
              {found.map((entry, i) => (
                <Combobox.Item key={i} index={i} value={entry} className="menu-item">
                  <span className="truncate">{entry.name}</span>
                  <span className="small muted truncate">{entry.hint}</span>
                </Combobox.Item>
              ))}
            </Combobox.List>
            {matching.length > found.length && (
              <div className="menu-label">
                {formatNumber(matching.length - found.length)} more. Type to narrow the list.
              </div>
            )}
          </Combobox.Popup>
        </Combobox.Positioner>
      </Combobox.Portal>
    </Combobox.Root>
  );
}
