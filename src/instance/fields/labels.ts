// The labels that have a meaning of their own. Any other key that holds text is a label too.
import { field, type Fields } from "./traits.ts";

const label = { kind: "text", rare: true } as const;

/** The labels of generators and storage units. */
export const LABELS = {
  fuel: field("Fuel", "A label: what it burns or runs on, such as Gas or Wind.", label),
  category: field("Category", "A label: its technology, such as Gas CC.", label),
} satisfies Fields;

/** Where a bus is. */
export const LOCATION = {
  area: field("Area", "A label. A device belongs to the area of its bus.", label),
  latitude: field("Latitude", "Degrees north. It places the bus on the map.", {
    rare: true,
    min: -90,
    max: 90,
  }),
  longitude: field("Longitude", "Degrees east. It places the bus on the map.", {
    rare: true,
    min: -180,
    max: 360,
  }),
} satisfies Fields;
