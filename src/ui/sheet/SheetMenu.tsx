import { Fragment, type ReactNode } from "react";
import { attempt } from "../../state/screen/notices.ts";
import { activeFile, useWorkspace } from "../../state/workspace/workspace.ts";
import { describeShortcut } from "../shell/shortcuts.ts";
import { MenuGroup, MenuItem, MenuSeparator } from "../widgets/Menu.tsx";
import { copySelectedTo } from "./rows/row-actions.tsx";
import { SHEET_COMMANDS } from "./sheet-commands.tsx";
import type { Sheet } from "./use-sheet.ts";

/** The items of a table's context menu, and of the same menu on its toolbar. */
export function SheetMenu({ sheet }: { readonly sheet: Sheet }): ReactNode {
  const studies = useWorkspace((state) => state.studies);
  const others = studies.flatMap(({ id, files }) =>
    files.filter((file) => file !== activeFile()).map((file) => ({ studyId: id, file })),
  );
  return (
    <>
      {SHEET_COMMANDS.map((group, i) => (
        <Fragment key={i}>
          {i > 0 && <MenuSeparator />}
          {group.map(({ title, shortcut, enabled, run }) => (
            <MenuItem
              key={title}
              hint={shortcut && describeShortcut(shortcut)}
              disabled={enabled?.(sheet) === false}
              onClick={() => attempt(() => run(sheet))}
            >
              {title}
            </MenuItem>
          ))}
        </Fragment>
      ))}
      {others.length > 0 && (
        <>
          <MenuSeparator />
          <MenuGroup label="Copy the selected rows to">
            {others.map(({ studyId, file }) => (
              <MenuItem
                key={file.id}
                icon="file"
                disabled={sheet.selected.size === 0}
                onClick={() => copySelectedTo(sheet, studyId, file.id)}
              >
                {file.name}
              </MenuItem>
            ))}
          </MenuGroup>
        </>
      )}
    </>
  );
}
