// The commands that act on the open study.
import { versionOf } from "../../instance/versions/version.ts";
import { EMPTY } from "../../instance/json.ts";
import type { Command } from "../../state/screen/commands.ts";
import { showInspector, showPanel, toggleJson, useLayout } from "../../state/screen/layout.ts";
import { duplicateAsScenario } from "../../state/workspace/scenarios.ts";
import {
  activeFile,
  activeStudy,
  closeStudy,
  redo,
  showStudy,
  undo,
  useWorkspace,
} from "../../state/workspace/workspace.ts";
import { showCaseOffer } from "../exchange/CaseOffer.tsx";
import { showCutDialog } from "../overview/show-cut-dialog.tsx";
import { showErrorsDialog } from "../overview/show-errors-dialog.tsx";
import { offerUpgrade } from "../sheet/typing/UpgradeDialog.tsx";
import { showDialog } from "../widgets/show-dialog.ts";
import { EXPORTS } from "./exports.tsx";
import { focusRegion } from "./regions.ts";
import { RenameDialog } from "./RenameDialog.tsx";
import { ScenariosDialog } from "./ScenariosDialog.tsx";

type Runnable = Omit<Command, "group"> & { readonly run: () => unknown };

/** These are also the items of the file menu, in its groups. */
export const FILE_COMMANDS: readonly (readonly Runnable[])[] = [
  [
    { title: "Start page and recent files", run: () => showStudy(undefined) },
    {
      title: "Rename the file…",
      run: () => showDialog((close) => <RenameDialog onClose={close} />),
    },
    { title: "Close the file", run: () => closeStudy(useWorkspace.getState().activeId ?? "") },
  ],
  [
    { title: "Duplicate as a scenario", run: duplicateAsScenario },
    {
      title: "Scenarios and weights…",
      run: () => showDialog((close) => <ScenariosDialog onClose={close} />, "study"),
    },
    { title: "Draw forecast errors or scenarios…", run: showErrorsDialog },
  ],
  [
    { title: "Cut out a period…", run: () => showCutDialog() },
    { title: "Add a daily load shape…", run: () => showCaseOffer("shape") },
    { title: "Add N-1 contingencies…", run: () => showCaseOffer("outages") },
    {
      title: "Upgrade to 0.4…",
      enabled: () => (versionOf(activeFile()?.doc ?? EMPTY) ?? "0.1") < "0.4",
      run: () => offerUpgrade("0.4"),
    },
    {
      title: "Upgrade to 0.5…",
      enabled: () => versionOf(activeFile()?.doc ?? EMPTY) !== "0.5",
      run: () => offerUpgrade("0.5"),
    },
  ],
];

export const STUDY_COMMANDS: readonly Command[] = [
  ...FILE_COMMANDS.flat().map((command) => ({ ...command, group: "File" })),
  ...EXPORTS.flat().map(({ label, extension, ...rest }): Command => ({
    ...rest,
    title: `Export: ${label} (${extension})`,
    group: "File",
    whileTyping: true,
  })),
  {
    title: "Undo",
    group: "Edit",
    shortcuts: ["Mod+Z"],
    enabled: () => Boolean(activeStudy()?.undo.length),
    run: undo,
  },
  {
    title: "Redo",
    group: "Edit",
    shortcuts: ["Mod+Shift+Z", "Mod+Y"],
    enabled: () => Boolean(activeStudy()?.redo.length),
    run: redo,
  },
  { title: "Show the problems", group: "View", run: () => showPanel("problems") },
  {
    title: "Show the changes, or compare instances",
    group: "View",
    run: () => showPanel("changes"),
  },
  { title: "Show the solver's log", group: "View", run: () => showPanel("log") },
  {
    title: "Show or hide the bottom panel",
    group: "View",
    shortcuts: ["Mod+J"],
    whileTyping: true,
    run: () => showPanel(useLayout.getState().panel ? undefined : "problems"),
  },
  {
    title: "Show or hide the inspector",
    group: "View",
    shortcuts: ["Mod+E"],
    whileTyping: true,
    run: () => showInspector(!useLayout.getState().inspectorOpen),
  },
  { title: "Show or hide the JSON of the selection", group: "View", run: toggleJson },
  {
    title: "Move to the next region of the page",
    group: "View",
    shortcuts: ["F6"],
    whileTyping: true,
    run: () => focusRegion(1),
  },
  {
    title: "Move to the previous region of the page",
    group: "View",
    shortcuts: ["Shift+F6"],
    whileTyping: true,
    run: () => focusRegion(-1),
  },
];
