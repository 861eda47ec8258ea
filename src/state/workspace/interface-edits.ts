// The edits of an interface's lines that its form and the map share.
import { recordOf } from "../../instance/edits/cells.ts";
import { alignedWeight, setWeight } from "../../instance/edits/interface-weights.ts";
import { weightsOf } from "../../instance/interface-lines.ts";
import { currentDoc, edit } from "./workspace.ts";

/** A weight of `undefined` takes the line out. */
export function weighLine(name: string, line: string, weight: number | undefined): void {
  const doc = currentDoc();
  const isMember = weightsOf(recordOf(doc, "interfaces", name)).has(line);
  const label =
    weight === undefined
      ? `Remove ${line} from ${name}`
      : isMember
        ? `Set the weight of ${line} in ${name}`
        : `Add ${line} to ${name}`;
  edit(label, setWeight(doc, name, line, weight));
}

export function addLine(name: string, line: string): void {
  weighLine(name, line, alignedWeight(currentDoc(), name, line));
}

/** Each pick of one line goes a step further: it is added, then reversed, then taken out. */
export function pickLine(name: string, line: string): void {
  const doc = currentDoc();
  const weight = weightsOf(recordOf(doc, "interfaces", name)).get(line);
  if (weight === undefined) return addLine(name, line);
  const isAsAdded = Math.sign(weight) === alignedWeight(doc, name, line);
  weighLine(name, line, isAsAdded ? -weight : undefined);
}
