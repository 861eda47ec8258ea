import type { ReactNode } from "react";
import { useUnreadRuns } from "../../../state/storage/stored-runs.ts";
import { Banner } from "../../widgets/Banner.tsx";

/** Names the runs of a study that are in storage, and that this release cannot read. */
export function UnreadRuns({ studyId }: { readonly studyId: string | undefined }): ReactNode {
  const unread = useUnreadRuns().filter((run) => run.studyId === studyId);
  if (unread.length === 0) return null;
  return (
    <Banner tone="warning">
      {unread.map(({ message }, i) => (
        <p key={i}>{message}</p>
      ))}
    </Banner>
  );
}
