import { useMemo, type ReactNode } from "react";
import { fieldColumns } from "../../instance/edits/columns.ts";
import { readFilter } from "../../instance/edits/row-filter.ts";
import { rowsOf } from "../../instance/tables.ts";
import { horizonOf } from "../../instance/time.ts";
import { Banner } from "../widgets/Banner.tsx";
import { TYPED_DECIMAL } from "../widgets/NumberBox.tsx";
import { Readings } from "../widgets/Question.tsx";
import { setQuery, useQuery } from "./table-state.ts";
import type { Sheet } from "./use-sheet.ts";

/** Says what the filter did not understand, and offers what it may mean. */
export function FilterDoubt({ sheet: { doc, table } }: { readonly sheet: Sheet }): ReactNode {
  const { filter } = useQuery(table);
  const { doubt } = useMemo(
    () =>
      readFilter(
        filter,
        rowsOf(doc, table),
        fieldColumns(doc, table),
        TYPED_DECIMAL,
        horizonOf(doc),
      ),
    [filter, doc, table],
  );
  if (!doubt) return null;
  return (
    <Banner tone="info">
      <p role="status">Filter: {doubt.cause}.</p>
      <Readings readings={doubt.readings} onPick={(text) => setQuery(table, { filter: text })} />
    </Banner>
  );
}
