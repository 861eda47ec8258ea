import { useId, useState, type ReactNode } from "react";
import { activeFile, renameFile } from "../../state/workspace/workspace.ts";
import { Button } from "../widgets/Button.tsx";
import { Dialog } from "../widgets/Dialog.tsx";
import { baseName } from "../widgets/download.ts";

export function RenameDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const form = useId();
  const [name, setName] = useState(activeFile()?.name ?? "");
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" type="submit" form={form} disabled={name.trim() === ""}>
        Rename
      </Button>
    </>
  );
  return (
    <Dialog title="Rename the file" onClose={onClose} footer={footer}>
      <form
        id={form}
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          renameFile(name.trim());
          onClose();
        }}
      >
        <input
          className="input"
          aria-label="File name"
          value={name}
          onChange={({ target }) => setName(target.value)}
          onFocus={({ target }) => target.setSelectionRange(0, baseName(name).length)}
        />
        <p className="muted">Exports take this name. The file on your disk is not touched.</p>
      </form>
    </Dialog>
  );
}
