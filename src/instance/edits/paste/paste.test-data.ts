import { applyChanges } from "../../change.ts";
import type { JsonObject } from "../../json.ts";
import { renameRows } from "../references.ts";
import type { Layout, PasteTarget } from "./layout.ts";
import { planPaste } from "./plan.ts";

/** Makes a small paste as the page does, and gives the file after it and the way back. */
export function applyPaste(
  doc: JsonObject,
  target: PasteTarget,
  layout: Layout,
): ReturnType<typeof applyChanges> {
  const { done, value: plan } = planPaste(doc, target, layout, ".").next();
  if (!done) throw new Error("A small paste must not pause");
  const renames = renameRows(applyChanges(doc, plan.changes).doc, target.table, plan.renames);
  return applyChanges(doc, [...plan.changes, ...renames]);
}
