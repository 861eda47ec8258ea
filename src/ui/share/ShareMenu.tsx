import type { ReactNode } from "react";
import { STUDY_EXTENSION } from "../../exchange/study-file/layout.ts";
import { useCommands } from "../../state/screen/commands.ts";
import { attempt } from "../../state/screen/notices.ts";
import { Button } from "../widgets/Button.tsx";
import { Menu, MenuItem, MenuSeparator } from "../widgets/Menu.tsx";
import { BACK_UP, SAVE_STUDY, SHARE_LINK } from "./share-commands.tsx";

const COMMANDS = [SHARE_LINK, SAVE_STUDY];

export function ShareMenu(): ReactNode {
  useCommands(COMMANDS);
  const trigger = (
    <Button variant="quiet" icon="share">
      Share
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      <MenuItem onClick={() => attempt(SHARE_LINK.run)}>Link…</MenuItem>
      <MenuItem hint={STUDY_EXTENSION} onClick={() => attempt(SAVE_STUDY.run)}>
        Study file, with edits and runs
      </MenuItem>
      <MenuSeparator />
      <MenuItem hint={STUDY_EXTENSION} onClick={() => attempt(BACK_UP.run)}>
        {BACK_UP.title}
      </MenuItem>
    </Menu>
  );
}
