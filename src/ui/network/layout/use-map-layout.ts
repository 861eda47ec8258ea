// The layout that the map shows: geographic if any bus has coordinates, and otherwise by its lines.
import { useMemo } from "react";
import { useDoc } from "../../../state/workspace/workspace.ts";
import type { System } from "../../../system/system.ts";
import { placesOf } from "../places.ts";
import { geographicLayout, projectionFor } from "./geographic.ts";
import { topologyOf } from "./graph.ts";
import { isSchematic, SCHEMATIC, type Projection } from "./projection.ts";
import { useNetworkLayout, type LayoutState } from "./use-layout.ts";

/** By study. Keeping the projection lets a dragged bus stay where it was dropped. */
const projections = new Map<string, Projection>();

/** The places are those of the open file even for an earlier run, so a drag shows at once. */
export function useMapLayout(system: System, studyId: string): LayoutState {
  const doc = useDoc();
  const topology = useMemo(() => topologyOf(system), [system]);
  const places = useMemo(() => placesOf(doc, topology.names), [doc, topology]);
  const needsDrawing = places.includes(undefined);
  const { layout: drawing, ...state } = useNetworkLayout(system, studyId, needsDrawing);
  const layout = useMemo(() => {
    const given = places.filter((place) => place !== undefined);
    if (given.length === 0 || (needsDrawing && !drawing)) return drawing;
    const last = given.every(isSchematic) ? SCHEMATIC : projections.get(studyId);
    const projection = projectionFor(topology, places, last);
    projections.set(studyId, projection);
    return geographicLayout(topology, places, projection, drawing);
  }, [topology, places, needsDrawing, drawing, studyId]);
  return { ...state, layout };
}
