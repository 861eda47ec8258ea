import type { ReactNode } from "react";
import { useCommandTable } from "../../state/screen/commands.ts";
import { Dialog } from "../widgets/Dialog.tsx";
import { describeShortcut } from "./shortcuts.ts";

export function ShortcutsDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const commands = useCommandTable().filter(({ shortcuts }) => shortcuts?.length);
  const groups = [...new Set(commands.map(({ group }) => group))];
  return (
    <Dialog wide title="Keyboard shortcuts" onClose={onClose}>
      <div className="shortcut-groups" role="group" aria-label="Shortcuts" tabIndex={0}>
        {groups.map((name) => (
          <section key={name}>
            <h3>{name}</h3>
            <dl>
              {commands
                .filter(({ group }) => group === name)
                .map(({ title, shortcuts = [] }) => (
                  <div key={title} className="row">
                    <dt className="spacer">{title}</dt>
                    {shortcuts.map((shortcut) => (
                      <dd key={shortcut}>
                        <kbd>{describeShortcut(shortcut)}</kbd>
                      </dd>
                    ))}
                  </div>
                ))}
            </dl>
          </section>
        ))}
      </div>
      <p className="muted small">A table adds its own keys to this list while it is on screen.</p>
    </Dialog>
  );
}
