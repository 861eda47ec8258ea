// Dragging a bus. The map follows the pointer, and the file is edited once, when the bus is dropped.
import { useMemo, useState } from "react";
import { notify } from "../../state/screen/notices.ts";
import { currentDoc, edit } from "../../state/workspace/workspace.ts";
import type { Camera, Point } from "./camera.ts";
import { targetAt, type FixedGeometry, type Marks } from "./geometry.ts";
import { setMapState } from "./map-state.ts";
import { moveBus } from "./places.ts";

/** Below this zoom the buses are so close that a drag is surely meant to pan. */
const DRAGS_FROM = 20;

const SCHEMATIC_NOTE =
  "The buses had no coordinates, so this drawing is now stored as their Latitude and Longitude, near 0°, 0°.";

export interface BusDrag {
  /** With the dragged bus where the pointer has it. */
  readonly plan: FixedGeometry;
  readonly isDragging: boolean;
  /** Starts to drag the bus under a pixel, and returns whether there is one. */
  readonly grab: (marks: Marks, pixel: Point) => boolean;
  readonly dragTo: (camera: Camera, pixel: Point) => void;
  readonly end: (isDropped: boolean) => void;
}

const inLayout = ({ x, y, scale }: Camera, pixel: Point): Point => ({
  x: (pixel.x - x) / scale,
  y: (pixel.y - y) / scale,
});

export function useBusDrag(resting: FixedGeometry): BusDrag {
  const { layout } = resting;
  const [started, setDrag] = useState<{ names: readonly string[]; bus: number; to: Point }>();
  // An undo during the drag may bring other buses.
  const drag = started?.names === layout.names ? started : undefined;
  const plan = useMemo(() => {
    if (!drag) return resting;
    const [x, y] = [layout.x.with(drag.bus, drag.to.x), layout.y.with(drag.bus, drag.to.y)];
    return { ...resting, layout: { ...layout, x, y } };
  }, [resting, layout, drag]);
  return {
    plan,
    isDragging: drag !== undefined,
    grab(marks, pixel) {
      const { camera } = marks;
      const target = camera.scale >= DRAGS_FROM ? targetAt(marks, pixel) : undefined;
      if (target?.table !== "buses") return false;
      // The view would otherwise be fitted again when the bus is dropped.
      setMapState({ camera });
      setDrag({ names: layout.names, bus: target.index, to: inLayout(camera, pixel) });
      return true;
    },
    dragTo: (camera, pixel) => setDrag((old) => old && { ...old, to: inLayout(camera, pixel) }),
    end(isDropped) {
      setDrag(undefined);
      if (!drag || !isDropped) return;
      const name = layout.names[drag.bus];
      const changes = moveBus(currentDoc(), layout, drag.bus, drag.to);
      if (!changes.some(({ path }) => path[1] === name))
        return void notify("info", `Bus ${name} is in this run, but no longer in the file.`);
      edit(`Move bus ${name}`, changes);
      if (!layout.geography) notify("info", SCHEMATIC_NOTE);
    },
  };
}
