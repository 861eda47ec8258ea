import type { ReactNode } from "react";
import { toggleJson, useInspectorShows } from "../../state/screen/layout.ts";
import { Button } from "../widgets/Button.tsx";

export function JsonButton(): ReactNode {
  return (
    <Button
      variant="quiet"
      icon="braces"
      title="Show the selection as it is in the file"
      aria-pressed={useInspectorShows("json")}
      onClick={toggleJson}
    >
      JSON
    </Button>
  );
}
