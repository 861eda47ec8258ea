import type { SharedSettings } from "../exchange/study-file/layout.ts";
import { LINK_NAME, linkedStudy, writeLink } from "../exchange/study-file/link.ts";
import { InputError } from "../instance/input-error.ts";
import type { NamedDoc } from "../instance/scenario-names.ts";
import { quoted } from "../instance/wording.ts";

/** The link of the library and the command line. It leaves out the folders of the files' names. */
export async function linkTo(
  site: string,
  files: readonly NamedDoc[],
  solve: SharedSettings["solve"],
): Promise<string> {
  if (!/^https?:\/\/\S+$/i.test(site))
    throw new InputError(`The site must be an http or https address, not ${quoted(site)}`);
  const named = files.map(({ name, doc }) => ({ name: name.replace(/^.*[/\\](?=.)/, ""), doc }));
  const { writeStudies } = await import("../exchange/study-file/write-study.ts");
  return writeLink(writeStudies([linkedStudy(named, { solve })], LINK_NAME), site);
}
