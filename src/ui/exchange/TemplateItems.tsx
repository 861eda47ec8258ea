import type { ReactNode } from "react";
import { MenuItem } from "../widgets/Menu.tsx";
import { attempt } from "../../state/screen/notices.ts";
import { download } from "../widgets/download.ts";

const TITLES = {
  fleet: "Fleet list",
  load: "Hourly load",
  "capacity-factors": "Capacity factors",
  buses: "Buses",
  lines: "Lines",
} as const;

async function downloadTemplate(name: keyof typeof TITLES): Promise<void> {
  const { TEMPLATES } = await import("../../exchange/mapping/templates.ts");
  const { writeCsv } = await import("../../exchange/csv.ts");
  download(`${name}.csv`, writeCsv(TEMPLATES[name]), "text/csv");
}

/** A menu's items for the tables that people fill with their own data. */
export function TemplateItems(): ReactNode {
  return (Object.keys(TITLES) as (keyof typeof TITLES)[]).map((name) => (
    <MenuItem key={name} onClick={() => attempt(() => downloadTemplate(name))}>
      {TITLES[name]}
    </MenuItem>
  ));
}
