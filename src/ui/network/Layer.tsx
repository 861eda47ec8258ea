import { useLayoutEffect, useRef, type ReactNode } from "react";
import { attempt } from "../../state/screen/notices.ts";
import type { Camera } from "./camera.ts";
import { MapRenderer, type Drawing } from "./map-renderer.ts";

interface LayerProps extends Drawing {
  readonly camera: Camera;
  /** The last picture stays until the new one is whole. */
  readonly inTurns?: boolean;
}

/** A canvas that is painted again when `paint` changes. */
export function Layer({ marks, camera, font, paint, inTurns }: LayerProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const renderer = useRef<MapRenderer>(undefined);
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    renderer.current = context ? new MapRenderer(context) : undefined;
    return () => renderer.current?.stop();
  }, []);
  useLayoutEffect(() => renderer.current?.setCamera(camera), [camera]);
  useLayoutEffect(() => {
    if (inTurns) attempt(() => renderer.current?.paintInTurns({ marks, font, paint }));
    else renderer.current?.paintAtOnce({ marks, font, paint });
  }, [marks, font, paint, inTurns]);
  return <canvas ref={canvas} aria-hidden />;
}
