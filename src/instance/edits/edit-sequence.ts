import { applyChanges, type Change } from "../change.ts";
import type { JsonObject } from "../json.ts";

/** An edit made in stages, each of which needs to see the file as the earlier ones left it. */
export class EditSequence {
  doc: JsonObject;
  changes: readonly Change[] = [];

  constructor(doc: JsonObject) {
    this.doc = doc;
  }

  apply(changes: readonly Change[]): void {
    const { doc } = applyChanges(this.doc, changes);
    if (doc === this.doc) return;
    this.doc = doc;
    this.changes = this.changes.concat(changes);
  }
}
