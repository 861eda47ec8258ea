import { useLayoutEffect, useRef, type ReactNode } from "react";
import { attempt } from "../../state/screen/notices.ts";
import type { Camera } from "./camera.ts";
import { Easel, type Drawing } from "./map-renderer.ts";

interface LayerProps extends Drawing {
  readonly camera: Camera;
  /** The last picture stays until the new one is whole. */
  readonly inTurns?: boolean;
}

/** A canvas that is painted again when `paint` changes. */
export function Layer({ marks, camera, font, paint, inTurns }: LayerProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const easel = useRef<Easel>(undefined);
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    easel.current = context ? new Easel(context) : undefined;
    return () => easel.current?.stop();
  }, []);
  useLayoutEffect(() => easel.current?.look(camera), [camera]);
  useLayoutEffect(() => {
    if (inTurns) attempt(() => easel.current?.paintInTurns({ marks, font, paint }));
    else easel.current?.paintAtOnce({ marks, font, paint });
  }, [marks, font, paint, inTurns]);
  return <canvas ref={canvas} aria-hidden />;
}
