// Links and study files, as the library offers them.
import type { Opened } from "../exchange/open.ts";
import type { SharedSettings } from "../exchange/study-file/layout.ts";
import { InputError } from "../instance/input-error.ts";
import { KIND_NAMES, scenariosOf, type Instance } from "../study/instance.ts";
import { linkTo } from "../study/make-link.ts";
import { listOf, settingsOf, type Instances, type SolveOptions } from "./options.ts";

export interface StudyInstances {
  /** The study's scenarios, with their edits. */
  readonly instances: Instance[];
  /** `settings.solve` suits `solve` as its options. */
  readonly settings: SharedSettings;
}

/** A setting that is left out stays as the reader has it. */
export type LinkOptions = Pick<SolveOptions, "gap" | "timeLimit" | "rules">;

export function studiesIn(opened: Opened, name: string): StudyInstances[] {
  if (opened.kind !== "study")
    throw new InputError(`${name}: this is ${KIND_NAMES[opened.kind]}, not a study file or a link`);
  return opened.studies.map((study) => ({
    instances: scenariosOf(study),
    settings: study.settings,
  }));
}

/** A link that opens the instances in the app at `site`. Throws `InputError` if they are too large. */
export async function makeLink(
  instances: Instances,
  site: string,
  options: LinkOptions = {},
): Promise<string> {
  // This throws for any option that a solve would refuse.
  settingsOf(options);
  const { gap, timeLimit, rules } = options;
  return linkTo(site, listOf(instances), { gap, timeLimit, rules });
}
