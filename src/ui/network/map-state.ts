// How the user has set up the map of each study. It lasts while they visit other sections.
import { create } from "zustand";
import { boundsOf, type Bounds, type Positions } from "./layout/graph.ts";
import type { Projection } from "./layout/projection.ts";
import { useWorkspace } from "../../state/workspace/workspace.ts";
import { centreOn, fit, type Camera, type Size } from "./camera.ts";
import type { MapTable } from "./readings.ts";

export interface MapState {
  /** `undefined` keeps the whole network in view, whatever the size of the map. */
  readonly camera: Camera | undefined;
  /** The projection that the camera was set up in. */
  readonly projection?: Projection;
  readonly size: Size;
  readonly contingency: string | undefined;
  /** The run that the user put aside to see the instance alone. A later run is shown again. */
  readonly hiddenRunId: string | undefined;
  readonly fixedPrices: boolean;
  readonly table: MapTable | undefined;
  /** Whether clicks on lines edit the selected interface. */
  readonly picking: boolean;
}

const INITIAL: MapState = {
  camera: undefined,
  size: { width: 0, height: 0 },
  contingency: undefined,
  hiddenRunId: undefined,
  fixedPrices: false,
  table: undefined,
  picking: false,
};

/** The zoom at which names and values can be read, as the length of a typical line in pixels. */
const READING_SCALE = 110;

const useStates = create<ReadonlyMap<string | undefined, MapState>>(() => new Map());

export function useMapState<T>(pick: (state: MapState) => T): T {
  const studyId = useWorkspace(({ activeId }) => activeId);
  return useStates((states) => pick(states.get(studyId) ?? INITIAL));
}

export function mapState(): MapState {
  return useStates.getState().get(useWorkspace.getState().activeId) ?? INITIAL;
}

export function setMapState(change: Partial<MapState>): void {
  const { activeId } = useWorkspace.getState();
  useStates.setState((all) => new Map(all).set(activeId, { ...mapState(), ...change }), true);
}

export function currentCamera(whole: Bounds): Camera {
  const { camera, size } = mapState();
  return camera ?? fit(whole, size);
}

/** Brings buses to the middle, near enough to read. A small network is simply shown whole. */
export function zoomTo(layout: Positions, buses: readonly number[]): void {
  if (buses.length === 0) return;
  const { size } = mapState();
  const pick = (axis: Float64Array): Float64Array => Float64Array.from(buses, (bus) => axis[bus]);
  const part = boundsOf({ x: pick(layout.x), y: pick(layout.y) });
  const scale = Math.min(READING_SCALE, fit(part, size).scale);
  const isSmall = fit(boundsOf(layout), size).scale > 0.7 * READING_SCALE;
  setMapState({ camera: isSmall ? undefined : centreOn(part, size, scale) });
}
