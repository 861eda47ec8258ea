import { gzip } from "pako";
import { InputError } from "../../instance/input-error.ts";
import { MAX_BYTES, tooLarge } from "../../instance/limits.ts";
import { parseObject } from "../../instance/read.ts";
import { Notes } from "../../instance/wording.ts";
import { writeInline } from "../../instance/write.ts";
import { STUDY_FORMAT, STUDY_KEY, type SharedStudy } from "./layout.ts";
import { readStudies } from "./read-study.ts";
import { toTagged } from "./tagged.ts";

/** A larger file gets gzip's fastest level. It is mostly base64, which higher levels barely shorten. */
const LARGE_BYTES = 2 ** 20;

/**
 * The bytes of a study file. It is read back first, since a backup that does not open is worse than
 * none: this throws the `InputError` that opening it would.
 */
export function writeStudies(
  studies: readonly SharedStudy[],
  fileName: string,
): Uint8Array<ArrayBuffer> {
  let text: string;
  try {
    text = writeInline(toTagged({ [STUDY_KEY]: STUDY_FORMAT, studies }));
  } catch (error) {
    // The text would be longer than JavaScript allows.
    throw error instanceof RangeError ? tooLarge(fileName) : error;
  }
  const bytes = new TextEncoder().encode(text);
  if (bytes.length > MAX_BYTES) throw tooLarge(fileName);
  readStudies(parseObject(text, fileName, new Notes()), fileName);
  return gzip(bytes, { level: bytes.length > LARGE_BYTES ? 1 : 9 });
}

export interface Backup {
  /** Each is a study file by itself. */
  readonly parts: readonly Uint8Array<ArrayBuffer>[];
  /** Why each study that is in no part was left out. */
  readonly refusals: readonly string[];
}

/** Writes one file if the studies fit its limits, and otherwise halves the list until each part fits. */
export function writeBackup(studies: readonly SharedStudy[]): Backup {
  try {
    return { parts: [writeStudies(studies, studies[0].scenarios[0].name)], refusals: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (studies.length === 1) return { parts: [], refusals: [error.message] };
    const middle = Math.ceil(studies.length / 2);
    const halves = [studies.slice(0, middle), studies.slice(middle)].map(writeBackup);
    return {
      parts: halves.flatMap(({ parts }) => parts),
      refusals: halves.flatMap(({ refusals }) => refusals),
    };
  }
}
