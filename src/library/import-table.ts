import type { Opened } from "../exchange/open.ts";
import { newInstance } from "../instance/edits/new-instance.ts";
import { InputError } from "../instance/input-error.ts";
import { KIND_NAMES, type Instance } from "../study/instance.ts";
import { listOf } from "./options.ts";
import { bytesOf, type ReadPath, type Source } from "./source.ts";

export interface ImportOptions {
  /** The instance to merge into. Without it, the table starts a new one. */
  readonly into?: Instance;
  /** A mapping as the page saves it: the file, its text or its parsed JSON. */
  readonly mapping?: Source;
  /** For messages, and a hint at what the table holds. */
  readonly name?: string;
}

export async function importOpened(
  opened: Opened,
  name: string,
  { into, mapping: source }: ImportOptions,
  readPath: ReadPath | undefined,
): Promise<Instance> {
  if (opened.kind !== "table")
    throw new InputError(`${name}: this is ${KIND_NAMES[opened.kind]}, not a single table`);
  const { gridFor } = await import("../exchange/mapping/fitting.ts");
  const { readMappingFile } = await import("../exchange/mapping/mapping.ts");
  const { mergeWhole } = await import("../exchange/merge/merge-whole.ts");
  const file = source === undefined ? undefined : await bytesOf(source, readPath);
  const mapping = file ? readMappingFile(file.bytes, file.name ?? "mapping") : {};
  const base = into === undefined ? { name, doc: newInstance(), notes: [] } : listOf(into)[0];
  const { doc, notes } = mergeWhole(base.doc, gridFor(opened, mapping), mapping);
  return { ...base, doc, notes: [...base.notes, ...notes] };
}
