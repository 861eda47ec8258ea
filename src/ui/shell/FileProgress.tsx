import type { ReactNode } from "react";
import { useFileTask } from "../../state/workers/files-client.ts";
import { Button } from "../widgets/Button.tsx";

export function FileProgress(): ReactNode {
  const task = useFileTask((state) => state.task);
  if (!task) return null;
  return (
    <div className="toast job">
      <span className="truncate">{task.label}…</span>
      <progress aria-label={task.label} value={task.progress} />
      <Button compact onClick={task.cancel}>
        Cancel
      </Button>
    </div>
  );
}
