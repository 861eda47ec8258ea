import { useEffect, useState, type ReactNode } from "react";
import { runTitle, type Run } from "../../../state/runs/runs.ts";
import { includeCase, includeFile } from "../../../state/screen/compared-cases.ts";
import { attempt } from "../../../state/screen/notices.ts";
import { closedStudiesWithRuns, openBehind } from "../../../state/storage/autosave.ts";
import type { StoredStudy } from "../../../state/storage/database.ts";
import { useWorkspace } from "../../../state/workspace/workspace.ts";
import { formatMoney } from "../../../study/wording/format.ts";
import { Button } from "../../widgets/Button.tsx";
import { Menu, MenuCheckbox, MenuGroup, MenuItem } from "../../widgets/Menu.tsx";

interface CasePickerProps {
  readonly studyId: string;
  /** Of every open file. */
  readonly solved: readonly Run[];
  readonly chosen: readonly Run[];
}

const fileNames = ({ files }: { readonly files: readonly { name: string }[] }): string =>
  files.map(({ name }) => name).join(", ");

/** Lists the runs of every open file, and the closed files that have runs in this browser. */
export function CasePicker({ studyId, solved, chosen }: CasePickerProps): ReactNode {
  const studies = useWorkspace((state) => state.studies);
  const [closed, setClosed] = useState<readonly StoredStudy[]>([]);
  const openCount = studies.length;
  useEffect(() => void closedStudiesWithRuns().then(setClosed), [openCount]);
  return (
    <Menu trigger={<Button icon="compare">Choose cases</Button>}>
      {studies.map((study) => {
        const runs = solved.filter((run) => run.studyId === study.id);
        return (
          runs.length > 0 && (
            <MenuGroup key={study.id} label={fileNames(study)}>
              {runs.map((run) => (
                <MenuCheckbox
                  key={run.id}
                  checked={chosen.includes(run)}
                  onChange={(checked) => includeCase(studyId, run, checked)}
                >
                  <span className="truncate">{runTitle(run)}</span>
                  <span className="menu-hint">{formatMoney(run.result.objective ?? NaN, 0)}</span>
                </MenuCheckbox>
              ))}
            </MenuGroup>
          )
        );
      })}
      {closed.length > 0 && (
        <MenuGroup label="Add the runs of a closed file">
          {closed.map((study) => (
            <MenuItem key={study.id} onClick={() => attempt(() => addFile(studyId, study.id))}>
              {fileNames(study)}
            </MenuItem>
          ))}
        </MenuGroup>
      )}
    </Menu>
  );
}

async function addFile(studyId: string, key: string): Promise<void> {
  includeFile(studyId, (await openBehind(key)).id);
}
