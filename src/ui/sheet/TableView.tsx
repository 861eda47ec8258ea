import type { ReactNode } from "react";
import type { TableId } from "../../instance/field.ts";

export function TableView(_props: { readonly table: TableId }): ReactNode {
  return null;
}
