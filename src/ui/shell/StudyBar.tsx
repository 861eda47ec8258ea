import type { ReactNode } from "react";
import { useAutosave } from "../../state/storage/autosave.ts";
import { usePersistence } from "../../state/storage/persistence.ts";
import { useCommands } from "../../state/screen/commands.ts";
import { attempt } from "../../state/screen/notices.ts";
import {
  activeFile,
  activeStudy,
  redo,
  showStudy,
  undo,
  useWorkspace,
} from "../../state/workspace/workspace.ts";
import { ShareMenu } from "../share/ShareMenu.tsx";
import { Button, IconButton } from "../widgets/Button.tsx";
import { formatCount } from "../../study/wording/format.ts";
import { Icon } from "../widgets/Icon.tsx";
import { Menu, MenuGroup, MenuItem, MenuSeparator } from "../widgets/Menu.tsx";
import { EXPORTS } from "./exports.tsx";
import { pickFiles } from "./opening.ts";
import { describeShortcut } from "./shortcuts.ts";
import { FILE_COMMANDS, STUDY_COMMANDS } from "./study-commands.tsx";

function FileItems(): ReactNode {
  const { studies, activeId } = useWorkspace();
  const { refused } = usePersistence();
  return (
    <>
      <MenuGroup label="Open files">
        {studies.map(({ id, files }) => (
          <MenuItem
            key={id}
            icon={id === activeId ? "check" : undefined}
            hint={files.length > 1 ? formatCount(files.length, "scenario") : undefined}
            onClick={() => showStudy(id)}
          >
            {files[0].name}
          </MenuItem>
        ))}
      </MenuGroup>
      {FILE_COMMANDS.map((group, i) => [
        <MenuSeparator key={i} />,
        ...group
          .filter(({ enabled }) => enabled?.() ?? true)
          .map(({ title, run }) => (
            <MenuItem key={title} onClick={() => attempt(run)}>
              {title}
            </MenuItem>
          )),
      ])}
      {refused && (
        <>
          <MenuSeparator />
          <p className="menu-label storage-note">
            This browser refused to keep your work permanently, and may erase it when the disk runs
            low. Export what matters.
          </p>
        </>
      )}
    </>
  );
}

function FileMenu(): ReactNode {
  const name = useWorkspace((state) => activeFile(state)?.name);
  const edited = useWorkspace((state) => Boolean(activeStudy(state)?.undo.length));
  const status = useAutosave((state) => state.status);
  const trigger = (
    <Button variant="quiet" className="file-button" data-autosave={status}>
      <span className="visually-hidden">File: </span>
      <strong className="truncate">{name}</strong>
      {edited && (
        <span
          className="edited-mark"
          role="img"
          aria-label="changed"
          title="Changed since it was opened"
        />
      )}
      {status === "failed" && <span className="badge warning">Not saved</span>}
      <Icon name="down" className="muted" />
    </Button>
  );
  return (
    <>
      <title>{`${name} – UC Studio`}</title>
      <Menu trigger={trigger}>
        <FileItems />
      </Menu>
    </>
  );
}

function ExportItems(): ReactNode {
  return EXPORTS.map((group, i) => [
    i > 0 && <MenuSeparator key={i} />,
    ...group.map(({ label, extension, enabled, run }) => (
      <MenuItem
        key={label}
        hint={extension}
        disabled={enabled?.() === false}
        onClick={() => attempt(run)}
      >
        {label}
      </MenuItem>
    )),
  ]);
}

function HistoryButton({ way }: { readonly way: "undo" | "redo" }): ReactNode {
  const step = useWorkspace((state) => activeStudy(state)?.[way].at(-1)?.label);
  const [label, shortcut, run] =
    way === "undo" ? ["Undo", "Mod+Z", undo] : ["Redo", "Mod+Shift+Z", redo];
  const hint =
    step === undefined ? `Nothing to ${way}` : `${label}: ${step} (${describeShortcut(shortcut)})`;
  // Not `disabled`, which would drop the keyboard's focus on the last step.
  return (
    <IconButton
      icon={way}
      label={label}
      hint={hint}
      aria-description={step}
      aria-disabled={step === undefined}
      onClick={run}
    />
  );
}

/** The part of the top bar that acts on the open study. */
export function StudyBar(): ReactNode {
  useCommands(STUDY_COMMANDS);
  return (
    <>
      <FileMenu />
      <span className="divider" />
      <Button variant="quiet" icon="open" onClick={pickFiles}>
        Open
      </Button>
      <Menu
        trigger={
          <Button variant="quiet" icon="download">
            Export
          </Button>
        }
      >
        <ExportItems />
      </Menu>
      <ShareMenu />
      <span className="divider" />
      <HistoryButton way="undo" />
      <HistoryButton way="redo" />
    </>
  );
}
