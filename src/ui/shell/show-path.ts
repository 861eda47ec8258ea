import { valueAt, type Path } from "../../instance/json.ts";
import { placeOf, rowsOf } from "../../instance/tables.ts";
import { notify } from "../../state/screen/notices.ts";
import { goTo, showSection } from "../../state/screen/view.ts";
import { activeFile } from "../../state/workspace/workspace.ts";

/** Goes to the cell that a path leads to, or as near as the tables come. */
export function showPath(path: Path): void {
  const doc = activeFile()?.doc;
  const place = doc && placeOf(doc, path);
  if (!place) {
    const kept = valueAt(doc, path) === undefined ? "" : " It is kept in the file as it is.";
    notify("info", `No table shows ${path[0] === undefined ? "this" : `"${path[0]}"`}.${kept}`);
  } else if (place.name !== undefined && rowsOf(doc, place.table).has(place.name)) goTo(place);
  else showSection(place.table);
}
