// Mappings that outlast one import: those that the browser remembers, and those in files.
import { readMapping, writeMapping, type Mapping } from "../../exchange/mapping/mapping.ts";
import type { Remembered } from "../../exchange/merge/merge-preview.ts";
import { attempt } from "../../state/screen/notices.ts";
import { readPreference, writePreference } from "../../state/storage/preferences.ts";

const PREFERENCE = "mappings";
const MAX_REMEMBERED = 30;

export const rememberedMappings = (): Remembered => readPreference<Remembered>(PREFERENCE);

/**
 * Keeps what the user chose for the columns. Answers about times and the decimal mark are asked
 * again, since the next file may differ in just those.
 */
export function rememberMapping(signature: string, { target, columns }: Mapping): void {
  const others = Object.entries(rememberedMappings()).filter(([key]) => key !== signature);
  const newest = columns ? [[signature, writeMapping({ target, columns })]] : [];
  writePreference(PREFERENCE, Object.fromEntries([...others, ...newest].slice(-MAX_REMEMBERED)));
}

export function pickMapping(onRead: (mapping: Mapping) => void): void {
  const input = document.createElement("input");
  input.type = "file";
  input.accept = ".json";
  input.addEventListener("change", () => {
    const file = input.files?.item(0);
    if (file) attempt(async () => onRead(readMapping(await file.text(), file.name)));
  });
  input.click();
}
