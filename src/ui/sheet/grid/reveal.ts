import { useEffect, useEffectEvent } from "react";
import type { Place } from "../../../instance/tables.ts";
import { useView } from "../../../state/screen/view.ts";

const answered = new WeakSet<Place>();

/**
 * Answers each request to show a place once, in whichever view holds it. `show` returns whether it
 * did; otherwise it is asked again after the next render.
 */
export function useReveal(show: (place: Place) => boolean): void {
  const reveal = useView((view) => view.reveal);
  const answer = useEffectEvent(() => {
    if (reveal && !answered.has(reveal) && show(reveal)) answered.add(reveal);
  });
  useEffect(() => answer());
}
