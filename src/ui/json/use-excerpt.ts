// Which rows the JSON pane shows: those selected, or else the section, a page at a time.
import { useMemo, useState } from "react";
import { pagesOf, writeExcerpt } from "../../instance/excerpt/excerpt.ts";
import type { TableId } from "../../instance/field.ts";
import { TABLES } from "../../instance/fields.ts";
import { isSingleRecord, rowsOf } from "../../instance/tables.ts";
import { isTable } from "../../state/screen/address.ts";
import { useView } from "../../state/screen/view.ts";
import { useDoc } from "../../state/workspace/workspace.ts";
import { formatCount } from "../../study/wording/format.ts";
import { useSteady } from "../sheet/grid/use-steady.ts";

export interface Excerpt {
  readonly table: TableId;
  readonly title: string;
  readonly text: string;
  /** The first selected row, if the section has others. */
  readonly selected: string | undefined;
  /** Counted from 0. */
  readonly page: number;
  readonly pages: number;
  readonly turnTo: (page: number) => void;
}

export function useExcerpt(wholeSection: boolean): Excerpt {
  const doc = useDoc();
  const section = useView((view) => view.section);
  const selection = useSteady(useView((view) => view.selection));
  const table = isTable(section) ? section : (selection?.table ?? "parameters");
  const chosen =
    selection?.table === table && !isSingleRecord(doc, table) ? selection.names : undefined;
  const only = wholeSection ? undefined : chosen;
  const pages = useMemo(() => {
    const [rows, wanted] = [rowsOf(doc, table), only && new Set(only)];
    const names = wanted?.size === 1 ? only : rows.keys();
    return pagesOf(
      doc,
      table,
      [...(names ?? [])].filter((name) => rows.has(name) && (wanted?.has(name) ?? true)),
    );
  }, [doc, table, only]);
  // A page that was turned to holds until the selection moves.
  const [turned, setTurned] = useState<{ page: number; table: TableId; chosen: typeof chosen }>();
  const wanted =
    turned?.table === table && turned.chosen === chosen
      ? turned.page
      : pages.findIndex((names) => chosen && names.includes(chosen[0]));
  const page = Math.max(0, Math.min(wanted, pages.length - 1));
  const text = useMemo(() => writeExcerpt(doc, table, pages[page]), [doc, table, pages, page]);
  const names = only && pages.flat();
  const { title, noun } = TABLES[table];
  return {
    table,
    title: !names ? title : names.length === 1 ? names[0] : formatCount(names.length, noun),
    text,
    selected: chosen?.[0],
    page,
    pages: pages.length,
    turnTo: (next) => setTurned({ page: next, table, chosen }),
  };
}
