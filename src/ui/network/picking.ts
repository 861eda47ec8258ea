// While an interface is being picked, a click on a line of the map adds it or takes it out.
import { rowsOf } from "../../instance/tables.ts";
import { select, showSection, useView } from "../../state/screen/view.ts";
import { useDoc } from "../../state/workspace/workspace.ts";
import { setMapState, useMapState } from "./map-state.ts";

export function startPicking(name: string): void {
  select({ table: "interfaces", names: [name] });
  setMapState({ picking: true });
  showSection("network");
}

export const stopPicking = (): void => setMapState({ picking: false });

/** The interface being picked. It is the selected one, so that picking follows a rename. */
export function usePicked(): string | undefined {
  const doc = useDoc();
  const isOn = useMapState((state) => state.picking);
  const name = useView(({ selection }) =>
    selection?.table === "interfaces" ? selection.names[0] : undefined,
  );
  return isOn && name !== undefined && rowsOf(doc, "interfaces").has(name) ? name : undefined;
}
