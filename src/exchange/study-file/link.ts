// A small study file in an address: SITE#share=VERSION.LENGTH.DATA, with DATA in base64url.
import { fromByteArray, toByteArray } from "base64-js";
import { InputError } from "../../instance/input-error.ts";
import type { NamedDoc } from "../../instance/scenario-names.ts";
import type { SharedSettings, SharedStudy } from "./layout.ts";
import { LINK_MARK } from "./link-mark.ts";

const LINK_VERSION = 1;
/** The most characters of data in a link. A larger study has to be sent as a file. */
export const MAX_LINK_LENGTH = 64_000;
/** What messages call a link, in the place of a file's name. */
export const LINK_NAME = "The link";

/** A link carries the instances as they stand, and neither their history nor their runs. */
export const linkedStudy = (files: readonly NamedDoc[], settings: SharedSettings): SharedStudy => ({
  scenarios: files.map(({ name, doc }) => ({ id: "", name, notes: [], instance: doc })),
  settings,
  steps: [],
  position: 0,
  runs: [],
});

const count = (n: number): string => n.toLocaleString("en-US");

export const linkLength = (studyFile: Uint8Array): number => Math.ceil((studyFile.length * 4) / 3);

/** `site` is where the app is served. Throws `InputError` if the study is too large for a link. */
export function writeLink(studyFile: Uint8Array, site: string): string {
  const length = linkLength(studyFile);
  if (length > MAX_LINK_LENGTH) {
    throw new InputError(
      `The link would take ${count(length)} characters, and the limit is ${count(MAX_LINK_LENGTH)}. Send a file instead`,
    );
  }
  const data = fromByteArray(studyFile).replaceAll("+", "-").replaceAll("/", "_").slice(0, length);
  return `${site.split("#")[0]}${LINK_MARK}${LINK_VERSION}.${length}.${data}`;
}

/** The study file in a link, which is then opened as any file is. Throws `InputError`. */
export function readLink(link: string): Uint8Array<ArrayBuffer> {
  const refuse = (cause: string): never => {
    throw new InputError(`${LINK_NAME} ${cause}`);
  };
  const advice = "Copy all of it into the address bar, or ask for a study file";
  // A mail program may wrap the link, and put a mark of quotation before each line.
  const text = link
    .slice(link.indexOf(LINK_MARK) + LINK_MARK.length)
    .replace(/[\s>]|%(20|0a|0d|09|3e)/gi, "");
  const version = Number(/^\d+/.exec(text)?.[0]);
  if (version > LINK_VERSION)
    refuse(`was made by a newer release of UC Studio. Update UC Studio to open it`);
  if (/^(1\.?\d*)?$/.test(text)) refuse(`was cut short before its data. ${advice}`);
  const [, stated, found] = /^1\.(\d+)\.([\w-]*)/.exec(text) ?? refuse(`is damaged. ${advice}`);
  const length = Number(stated);
  if (length > MAX_LINK_LENGTH)
    refuse(`is too long: the limit is ${count(MAX_LINK_LENGTH)} characters`);
  if (found.length < length) {
    refuse(
      `was cut short, as some mail and chat programs do: ${count(found.length)} of its ${count(length)} characters arrived. ${advice}`,
    );
  }
  const data = found.slice(0, length).padEnd(Math.ceil(length / 4) * 4, "=");
  return new Uint8Array(toByteArray(data));
}
