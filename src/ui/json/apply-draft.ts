import { isFault, planEdit } from "../../instance/excerpt/plan-edit.ts";
import { select, useView } from "../../state/screen/view.ts";
import { draftOf, setDraft } from "../../state/workspace/json-drafts.ts";
import { activeFile, currentDoc, edit } from "../../state/workspace/workspace.ts";

/**
 * Makes a file's draft one step of undo. A draft that cannot be applied stays as it is, and so does
 * one that has cautions, unless the user asked to apply it and did not just leave the pane.
 */
export function applyDraft(fileId: string, when: "asked" | "leaving"): void {
  const [draft, doc] = [draftOf(fileId), currentDoc()];
  if (!draft || activeFile()?.id !== fileId) return;
  const plan = planEdit(doc, draft);
  if (isFault(plan) || (when === "leaving" && plan.cautions.length > 0)) return;
  edit(`Edit the JSON of ${draft.title}`, plan.changes);
  // Another scenario may have refused the edit, and a notice then gives the reason.
  if (plan.changes.length > 0 && currentDoc() === doc) return;
  setDraft(fileId, undefined);
  const { selection } = useView.getState();
  if (selection?.table !== draft.table || plan.renames.size + plan.added.length === 0) return;
  const names = selection.names.map((name) => plan.renames.get(name) ?? name);
  select({ table: draft.table, names: [...new Set([...names, ...plan.added])] });
}
