import type { ReactNode } from "react";
import { Banner } from "../widgets/Banner.tsx";
import { Button } from "../widgets/Button.tsx";
import { stopPicking, usePicked } from "./picking.ts";

/** Says that clicks on the map now edit an interface. */
export function PickingBar(): ReactNode {
  const name = usePicked();
  if (name === undefined) return null;
  const done = (
    <Button compact onClick={stopPicking}>
      Done
    </Button>
  );
  return (
    <Banner tone="info" actions={done}>
      Click a line to add it to {name}, again to reverse it, and once more to take it out.
    </Banner>
  );
}
