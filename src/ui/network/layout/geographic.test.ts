import { expect, test } from "vitest";
import { applyChanges } from "../../../instance/change.ts";
import { labelledDoc } from "../../../system/labelled.test-data.ts";
import { moveBus, placesOf } from "../places.ts";
import { geographicLayout, projectionFor } from "./geographic.ts";
import { layOut } from "./layout.ts";
import { SCHEMATIC } from "./projection.ts";

/** Buses in a chain, each at `[latitude, longitude]` or nowhere. */
function chain(coordinates) {
  const neighbours = coordinates.map((_, b) => [b - 1, b + 1].filter((o) => o in coordinates));
  const topology = { names: coordinates.map((_, b) => `b${b}`), neighbours };
  const places = coordinates.map((pair) => pair && { latitude: pair[0], longitude: pair[1] });
  const drawing = { ...topology, ...layOut(neighbours) };
  return geographicLayout(topology, places, projectionFor(topology, places), drawing);
}

const gap = ({ x, y }, a, b) => Math.hypot(x[a] - x[b], y[a] - y[b]);

test("north is up, east is right, and equal distances look equal", () => {
  // At 60°N, a degree of longitude is half as long as one of latitude.
  const layout = chain([
    [60.1, 10],
    [60, 10],
    [60, 10.2],
  ]);
  expect(layout.y[0]).toBeLessThan(layout.y[1]);
  expect(layout.x[2]).toBeGreaterThan(layout.x[1]);
  expect(gap(layout, 0, 1) / gap(layout, 1, 2)).toBeCloseTo(1, 2);
});

test("a network across 180° stays whole", () => {
  const { x } = chain([
    [-17, 178],
    [-17, 179.5],
    [-17, -179],
    [-17, 182.5],
  ]);
  for (const b of [1, 2, 3]) expect(x[b] - x[b - 1]).toBeCloseTo(1);
});

test("a bus without a place lies between its neighbours", () => {
  const { x } = chain([[40, -100], undefined, [40, -98], [41, -97]]);
  expect(x[1]).toBeGreaterThan(x[0]);
  expect(x[1]).toBeLessThan(x[2]);
});

test.each([
  [
    "share a place",
    [
      [40, -100],
      [40, -100],
      [40, -100],
      [41, -99],
    ],
  ],
  [
    "all share a place",
    [
      [40, -100],
      [40, -100],
      [40, -100],
    ],
  ],
  ["but one have no place", [undefined, [40, -100], undefined, undefined]],
  [
    "reach a pole",
    [
      [90, 0],
      [80, 20],
      [-90, 0],
    ],
  ],
])("buses that %s are all drawn apart", (_, coordinates) => {
  const layout = chain(coordinates);
  for (const a of coordinates.keys())
    for (let b = 0; b < a; b++) expect(gap(layout, a, b)).toBeGreaterThan(0.2);
});

const topology = { names: ["101", "201"], neighbours: [[1], [0]] };

test("a dragged bus is drawn where it was dropped, and no other is edited", () => {
  const doc = labelledDoc();
  const projection = projectionFor(topology, placesOf(doc, topology.names));
  const layout = geographicLayout(topology, placesOf(doc, topology.names), projection, undefined);
  const to = { x: layout.x[0] - 0.3, y: layout.y[0] + 0.2 };
  const changes = moveBus(doc, layout, 0, to);
  expect(changes.map(({ path }) => path.join())).toEqual([
    "Buses,101,Latitude",
    "Buses,101,Longitude",
  ]);
  const places = placesOf(applyChanges(doc, changes).doc, topology.names);
  const moved = geographicLayout(
    topology,
    places,
    projectionFor(topology, places, projection),
    undefined,
  );
  expect([moved.x[0], moved.y[0]]).toEqual([expect.closeTo(to.x, 3), expect.closeTo(to.y, 3)]);
});

test("the first drag in a drawing without coordinates stores the whole drawing", () => {
  const removals = topology.names.flatMap((name) =>
    ["Latitude", "Longitude"].map((key) => ({
      kind: "remove" as const,
      path: ["Buses", name, key],
    })),
  );
  const { doc } = applyChanges(labelledDoc(), removals);
  const drawing = { ...topology, ...layOut(topology.neighbours) };
  const stored = applyChanges(doc, moveBus(doc, drawing, 1, { x: 1, y: 0.5 })).doc;
  const { x, y } = geographicLayout(
    topology,
    placesOf(stored, topology.names),
    SCHEMATIC,
    undefined,
  );
  expect([...x, ...y]).toEqual([0, 1, 0, 0.5].map((value) => expect.closeTo(value, 3)));
});
