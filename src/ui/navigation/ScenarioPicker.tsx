import type { ReactNode } from "react";
import { scenarioNames } from "../../instance/scenario-names.ts";
import { showScenario, useActiveStudy } from "../../state/workspace/workspace.ts";
import { IconButton } from "../widgets/Button.tsx";
import { Select } from "../widgets/Select.tsx";
import { showDialog } from "../widgets/show-dialog.ts";
import { ScenariosDialog } from "../shell/ScenariosDialog.tsx";

export function ScenarioPicker(): ReactNode {
  const study = useActiveStudy();
  if (!study || study.files.length < 2) return null;
  const options = scenarioNames(study.files).map((label, s) => ({
    value: study.files[s].id,
    label,
  }));
  return (
    <div className="scenario-picker">
      <label className="row">
        Scenario
        <Select
          aria-label="Scenario on screen"
          value={study.activeFileId}
          options={options}
          onChange={showScenario}
        />
      </label>
      <IconButton
        icon="settings"
        label="Weights"
        onClick={() => showDialog((close) => <ScenariosDialog onClose={close} />, "study")}
      />
    </div>
  );
}
