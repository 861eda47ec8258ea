import type { ReactNode } from "react";
import { toggleJson, useInspectorShows } from "../../state/screen/layout.ts";
import { useHasDraft } from "../../state/workspace/json-drafts.ts";
import { Button } from "../widgets/Button.tsx";

export function JsonButton(): ReactNode {
  const hasDraft = useHasDraft();
  return (
    <Button
      variant="quiet"
      icon={hasDraft ? "warning" : "braces"}
      title={
        hasDraft ? "Some JSON is typed and not applied" : "Show the selection as it is in the file"
      }
      aria-pressed={useInspectorShows("json")}
      onClick={toggleJson}
    >
      JSON
    </Button>
  );
}
