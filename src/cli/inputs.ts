import { openFile, type Opened, type ReadOptions } from "../exchange/open.ts";
import type { SharedStudy } from "../exchange/study-file/layout.ts";
import { isLink } from "../exchange/study-file/link-mark.ts";
import { DEFAULT_SETTINGS } from "../solve/result.ts";
import { instanceFrom, instancesFrom, type Instance } from "../study/instance.ts";
import { readPath } from "./folders.ts";

/** A shared link may stand in the place of a path. `name` is for messages. */
export async function openPath(
  path: string,
  options?: ReadOptions,
): Promise<{ opened: Opened; name: string }> {
  if (!isLink(path)) return { opened: await openFile(readPath(path), path, options), name: path };
  const { LINK_NAME, readLink } = await import("../exchange/study-file/link.ts");
  return { opened: await openFile(readLink(path), LINK_NAME), name: LINK_NAME };
}

export async function loadInstance(path: string, content = readPath(path)): Promise<Instance> {
  return instanceFrom(await openFile(content, path), path);
}

/** A command takes its settings from its options alone, so a study's unusual ones get a note. */
function settingsNotes({ settings }: SharedStudy): string[] {
  const { gap, timeLimit, rules } = { ...DEFAULT_SETTINGS, ...settings.solve };
  const options = [
    ...(gap === DEFAULT_SETTINGS.gap ? [] : [`--gap ${gap}`]),
    ...(timeLimit === DEFAULT_SETTINGS.timeLimit ? [] : [`--time-limit ${timeLimit}`]),
    ...(rules === DEFAULT_SETTINGS.rules ? [] : [`--rules ${rules}`]),
  ];
  return options.length > 0
    ? [`To solve the study as the page does, give ${options.join(" ")}.`]
    : [];
}

/** In order, so that the first bad file is the one reported. A study gives all its scenarios. */
export async function loadInstances(paths: readonly string[]): Promise<Instance[]> {
  const instances: Instance[] = [];
  for (const path of paths) {
    const { opened, name } = await openPath(path);
    const [first, ...others] = instancesFrom(opened, name);
    const notes = opened.kind === "study" ? settingsNotes(opened.studies[0]) : [];
    instances.push({ ...first, notes: [...first.notes, ...notes] }, ...others);
  }
  return instances;
}
