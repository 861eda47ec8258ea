// While an interface is being picked, a click on a line of the map adds it or takes it out.
import { Namer } from "../../instance/edits/namer.ts";
import { addRows } from "../../instance/edits/rows.ts";
import { rowsOf } from "../../instance/tables.ts";
import { showInspector } from "../../state/screen/layout.ts";
import { select, showSection, useView } from "../../state/screen/view.ts";
import { editRows } from "../../state/workspace/row-edits.ts";
import { currentDoc, useDoc } from "../../state/workspace/workspace.ts";
import { withRoom } from "../sheet/rows/row-actions.tsx";
import { mapState, setMapState, useMapState } from "./map-state.ts";

export function startPicking(name: string): void {
  select({ table: "interfaces", names: [name] });
  showSection("network");
  showInspector(true);
  setMapState({ picking: true });
}

/** Adds an interface without lines, and starts picking them. */
export function drawInterface(): void {
  withRoom("interfaces", () => {
    const name = new Namer(currentDoc(), "interfaces").next();
    const changes = addRows(currentDoc(), "interfaces", [name]);
    editRows(`Add interface ${name}`, "interfaces", { changes });
    startPicking(name);
  });
}

export const stopPicking = (): void => setMapState({ picking: false });

// Picking ends with leaving the map or the interface, so that no later click edits by surprise.
useView.subscribe(({ section, selection }) => {
  if (mapState().picking && (section !== "network" || selection?.table !== "interfaces"))
    stopPicking();
});

/** The interface being picked. It is the selected one, so that picking follows a rename. */
export function usePicked(): string | undefined {
  const doc = useDoc();
  const isOn = useMapState((state) => state.picking);
  const name = useView(({ selection }) =>
    selection?.table === "interfaces" ? selection.names[0] : undefined,
  );
  return isOn && name !== undefined && rowsOf(doc, "interfaces").has(name) ? name : undefined;
}
