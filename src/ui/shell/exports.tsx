// What the Export menu and the palette offer.
import { convertVersion, VERSIONS, type Version } from "../../instance/versions/convert.ts";
import type { JsonObject } from "../../instance/json.ts";
import type { NamedDoc } from "../../instance/scenario-names.ts";
import { versionToFit } from "../../instance/versions/ucjl-reader.ts";
import { listed } from "../../instance/wording.ts";
import type { ModelFormat } from "../../model/files/write-model.ts";
import type { Command } from "../../state/screen/commands.ts";
import { writeFile, writeModelFile } from "../../state/workers/files-client.ts";
import { showPanel } from "../../state/screen/layout.ts";
import { attempt, notify } from "../../state/screen/notices.ts";
import { shownRun } from "../../state/runs/runs.ts";
import { findObstacles } from "../../study/obstacles.ts";
import { useSettings } from "../../state/runs/solving-settings.ts";
import { warnOfDrafts } from "../../state/workspace/draft-warnings.ts";
import { activeFile, activeStudy } from "../../state/workspace/workspace.ts";
import { baseName, download, problemName } from "../widgets/download.ts";
import { showDialog } from "../widgets/show-dialog.ts";
import { VersionDialog } from "./VersionDialog.tsx";

export interface Export extends Pick<Command, "enabled" | "shortcuts"> {
  readonly label: string;
  readonly extension: string;
  readonly run: () => unknown;
}

async function save(doc: JsonObject, fileName: string): Promise<void> {
  warnOfDrafts();
  const bytes = await writeFile(doc, fileName);
  if (bytes) download(fileName, bytes);
}

/** A plain export keeps the file as it is, even where UnitCommitment.jl would not read it. */
function offerConversion(files: readonly NamedDoc[]): void {
  const versions = files.map(({ doc }) => versionToFit(doc));
  const unfit = files.filter((_, i) => versions[i]);
  if (unfit.length === 0) return;
  const names = listed(unfit.map(({ name }) => name));
  notify(
    "warning",
    `UnitCommitment.jl may refuse or misread ${names} as it stands. Export › As version ${versions.find(Boolean)} mends what it can, and names the rest.`,
  );
}

const instanceAs = (label: string, extension: string): Export => ({
  label,
  extension,
  run: async () => {
    const file = activeFile();
    if (!file) return;
    await save(file.doc, baseName(file.name) + extension);
    if (extension !== ".xlsx") offerConversion([file]);
  },
});

const inVersion = (version: Version): Export => ({
  label: `As version ${version}…`,
  extension: ".json",
  run: () => {
    const file = activeFile();
    if (!file) return;
    const { doc, notes } = convertVersion(file.doc, version);
    // A scenario without a name is known by its file's name up to the first dot, which must stay.
    const joint = (activeStudy()?.files.length ?? 0) > 1 ? ".v" : "-";
    showDialog((close) => (
      <VersionDialog
        version={version}
        notes={notes}
        onClose={close}
        onDownload={() => attempt(() => save(doc, `${baseName(file.name)}${joint}${version}.json`))}
      />
    ));
  },
});

const everyScenario: Export = {
  label: "Every scenario",
  extension: ".json",
  enabled: () => (activeStudy()?.files.length ?? 0) > 1,
  run: async () => {
    for (const { doc, name } of activeStudy()?.files ?? [])
      await save(doc, `${baseName(name)}.json`);
    offerConversion(activeStudy()?.files ?? []);
  },
};

const modelAs = (format: ModelFormat): Export => ({
  label: `Model in ${format.toUpperCase()} format`,
  extension: `.${format}`,
  run: async () => {
    const files = activeStudy()?.files ?? [];
    const [obstacle] = [...findObstacles(files, "invalid"), ...findObstacles(files, "unmodelled")];
    if (obstacle) {
      showPanel("problems");
      throw new Error(
        `${obstacle.file.name} cannot be written as a model. ${obstacle.problem.message}`,
      );
    }
    warnOfDrafts();
    const name = `${problemName(files)}.${format}`;
    const docs = files.map((file) => ({ name: file.name, doc: file.doc }));
    const model = await writeModelFile(docs, useSettings.getState().rules, format, name);
    if (model) download(name, model);
  },
});

const hasSchedule = (): boolean => shownRun()?.result.solution !== undefined;

const RESULTS: readonly Export[] = [
  {
    label: "Solution",
    extension: ".json",
    enabled: hasSchedule,
    run: async () => (await import("../results/files/result-files.ts")).saveSolution(),
  },
  {
    label: "Result tables",
    extension: ".xlsx",
    enabled: hasSchedule,
    run: async () => (await import("../results/files/result-files.ts")).saveWorkbook(),
  },
  {
    label: "Report",
    extension: ".html",
    enabled: hasSchedule,
    run: async () => (await import("../results/files/result-files.ts")).saveReport(),
  },
];

/** In groups, as the menu shows them. */
export const EXPORTS: readonly (readonly Export[])[] = [
  [
    { ...instanceAs("Instance", ".json"), shortcuts: ["Mod+S"] },
    instanceAs("Compressed instance", ".json.gz"),
    instanceAs("Workbook", ".xlsx"),
    everyScenario,
  ],
  VERSIONS.toReversed().map(inVersion),
  RESULTS,
  [modelAs("mps"), modelAs("lp")],
];
