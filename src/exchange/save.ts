import { gzip } from "pako";
import { InputError } from "../instance/input-error.ts";
import type { JsonObject } from "../instance/json.ts";
import { writeJson } from "../instance/write.ts";

/** The bytes of a `.json`, `.json.gz` or `.xlsx` file, by the name's extension. */
export async function saveFile(
  doc: JsonObject,
  fileName: string,
): Promise<Uint8Array<ArrayBuffer>> {
  const name = fileName.toLowerCase();
  if (name.endsWith(".xlsx")) {
    const { writeWorkbook } = await import("./write-workbook.ts");
    return writeWorkbook(doc, fileName);
  }
  if (!name.endsWith(".json") && !name.endsWith(".gz")) {
    throw new InputError(`${fileName}: the name must end in .json, .json.gz or .xlsx`);
  }
  const bytes = new TextEncoder().encode(`${writeJson(doc)}\n`);
  return name.endsWith(".gz") ? gzip(bytes) : bytes;
}
