// Keeps the section and the selection in the address, as "#/thermal?row=g1", so that Back works.
import { isLink } from "../../exchange/study-file/link-mark.ts";
import type { TableId } from "../../instance/field.ts";
import { TABLES } from "../../instance/fields.ts";
import { rowsOf } from "../../instance/tables.ts";
import { useView, type Section, type View } from "./view.ts";
import { activeFile, useWorkspace } from "../workspace/workspace.ts";

const MAX_ROWS = 100;
/** Browsers ignore a page that changes its address much more often, as a held arrow key would. */
const MIN_INTERVAL_MS = 100;

export const isTable = (section: string): section is TableId => Object.hasOwn(TABLES, section);

/** In the order of the navigation. */
export const SECTIONS: readonly Section[] = [
  "overview",
  ...Object.values(TABLES).map(({ id }) => id),
  "network",
  "results",
];

function toAddress({ section, tab, selection }: View): string {
  const query = new URLSearchParams(tab === "" ? {} : { tab });
  if (selection && selection.table !== section) query.set("table", selection.table);
  for (const name of selection?.names.slice(0, MAX_ROWS) ?? []) query.append("row", name);
  return `#/${section}${query.size > 0 ? `?${query}` : ""}`;
}

function fromAddress(hash: string): Omit<View, "step"> {
  const [path, search] = hash.slice(2).split("?");
  const query = new URLSearchParams(search);
  const section = SECTIONS.find((known) => known === path) ?? "overview";
  const view = { section, tab: query.get("tab") ?? "", selection: undefined, reveal: undefined };
  const table = query.get("table") ?? section;
  const doc = activeFile()?.doc;
  if (!doc || !isTable(table)) return view;
  const names = query.getAll("row").filter((name) => rowsOf(doc, table).has(name));
  if (names.length === 0) return view;
  return {
    ...view,
    selection: { table, names },
    reveal: table === section ? { table, name: names[0] } : undefined,
  };
}

export function followAddress(): void {
  let reading = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let waiting: string | undefined;
  const replace = (): void => {
    timer = waiting === undefined ? undefined : setTimeout(replace, MIN_INTERVAL_MS);
    if (waiting !== undefined) history.replaceState(null, "", waiting);
    waiting = undefined;
  };
  const read = (): void => {
    waiting = undefined;
    // A shared study is no place in the page, and the view stays as it is until that has opened.
    if (isLink(location.hash)) return;
    reading = true;
    useView.setState(fromAddress(location.hash));
    reading = false;
  };
  read();
  addEventListener("popstate", read);
  useView.subscribe((view, before) => {
    const address = toAddress(view);
    if (reading || address === (waiting ?? location.hash)) return;
    // A jump is a step for Back to return from. Moving about within a table is not.
    const jumped =
      view.section !== before.section ||
      view.tab !== before.tab ||
      (view.reveal && view.reveal !== before.reveal);
    if (jumped) {
      replace();
      history.pushState(null, "", address);
    } else {
      waiting = address;
      if (timer === undefined) replace();
    }
  });
  useWorkspace.subscribe(({ activeId }, before) => {
    if (activeId !== before.activeId) useView.setState(useView.getInitialState());
  });
}
