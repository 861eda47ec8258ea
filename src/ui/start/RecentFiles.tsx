import { useEffect, type ReactNode } from "react";
import {
  forgetStudy,
  refreshRecent,
  reopenStudy,
  useAutosave,
} from "../../state/storage/autosave.ts";
import type { StoredStudy } from "../../state/storage/database.ts";
import { attempt } from "../../state/screen/notices.ts";
import { showStudy, useWorkspace } from "../../state/workspace/workspace.ts";
import { BACK_UP } from "../share/share-commands.tsx";
import { Button, IconButton } from "../widgets/Button.tsx";
import { Dialog } from "../widgets/Dialog.tsx";
import { formatCount } from "../../study/wording/format.ts";
import { Icon } from "../widgets/Icon.tsx";
import { showDialog } from "../widgets/show-dialog.ts";

const WHEN = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

function confirmForgetting({ id, files, position }: StoredStudy): void {
  showDialog((close) => {
    const forget = (): void => {
      close();
      attempt(() => forgetStudy(id));
    };
    const footer = (
      <>
        <Button onClick={close}>Cancel</Button>
        <Button variant="danger" onClick={forget}>
          Remove
        </Button>
      </>
    );
    return (
      <Dialog title={`Remove ${files[0].name}?`} onClose={close} footer={footer}>
        <p>
          This browser's copy is deleted, with its runs
          {position > 0 && ` and ${formatCount(position, "edit")}`}. Files on your disk are not
          touched.
        </p>
      </Dialog>
    );
  });
}

interface RowProps {
  readonly files: StoredStudy["files"];
  readonly edits: number;
  readonly when: string;
  readonly onOpen: () => unknown;
  readonly children?: ReactNode;
}

function Row({ files, edits, when, onOpen, children }: RowProps): ReactNode {
  return (
    <li>
      <button type="button" className="recent-file" onClick={() => attempt(onOpen)}>
        <Icon name="file" className="muted" />
        <span className="truncate">{files[0].name}</span>
        {files.length > 1 && <span className="badge">{formatCount(files.length, "scenario")}</span>}
        {edits > 0 && <span className="badge info">{formatCount(edits, "edit")}</span>}
        <span className="menu-hint">{when}</span>
      </button>
      {children}
    </li>
  );
}

export function RecentFiles(): ReactNode {
  const recent = useAutosave((state) => state.recent);
  const failed = useAutosave((state) => state.status === "failed");
  const studies = useWorkspace((state) => state.studies);
  useEffect(() => attempt(refreshRecent), []);
  const unsaved = failed
    ? studies.filter(({ id }) => !recent.some((stored) => stored.id === id))
    : [];
  if (recent.length + unsaved.length === 0) return null;
  return (
    <section className="stack" aria-label="Recent files">
      <div className="row">
        <h2>Recent files</h2>
        <span className="spacer" />
        <Button variant="quiet" compact icon="download" onClick={() => attempt(BACK_UP.run)}>
          Back up all
        </Button>
      </div>
      <ul className="recent-files">
        {unsaved.map(({ id, files, undo }) => (
          <Row
            key={id}
            files={files}
            edits={undo.length}
            when="Not saved"
            onOpen={() => showStudy(id)}
          />
        ))}
        {recent.map((stored) => (
          <Row
            key={stored.id}
            files={stored.files}
            edits={stored.position}
            when={WHEN.format(stored.savedAt)}
            onOpen={() => reopenStudy(stored.id)}
          >
            <IconButton
              icon="trash"
              label="Remove from this browser"
              onClick={() => confirmForgetting(stored)}
            />
          </Row>
        ))}
      </ul>
    </section>
  );
}
