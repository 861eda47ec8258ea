import type { ReactNode } from "react";
import { useFileJob } from "../../state/workers/files-client.ts";
import { Button } from "../widgets/Button.tsx";

export function JobProgress(): ReactNode {
  const job = useFileJob((state) => state.job);
  if (!job) return null;
  return (
    <div className="toast job">
      <span className="truncate">{job.label}…</span>
      <progress aria-label={job.label} value={job.progress} />
      <Button compact onClick={job.cancel}>
        Cancel
      </Button>
    </div>
  );
}
