import type { ReactNode } from "react";
import type { TableId } from "../../instance/field.ts";

export function DeviceResult(_props: {
  readonly table: TableId;
  readonly name: string;
}): ReactNode {
  return null;
}
