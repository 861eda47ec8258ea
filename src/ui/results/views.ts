// The views of a result, under the tabs that group them. A view's value is its name in the address.

export const VIEW_GROUPS = [
  {
    label: "Schedule",
    views: [
      { value: "schedule", label: "Commitment" },
      { value: "dispatch", label: "Dispatch" },
      { value: "unit", label: "Unit" },
    ],
  },
  { label: "Prices", views: [{ value: "prices", label: "Prices" }] },
  { label: "Flows", views: [{ value: "flows", label: "Flows" }] },
  {
    label: "Totals",
    views: [
      { value: "totals", label: "Energy" },
      { value: "money", label: "Money" },
      { value: "patterns", label: "Patterns" },
    ],
  },
  {
    label: "Runs",
    views: [
      { value: "runs", label: "All runs" },
      { value: "compare", label: "Compare" },
      { value: "sweep", label: "Sweep" },
    ],
  },
] as const;

export type ViewGroup = (typeof VIEW_GROUPS)[number];
export type ResultView = ViewGroup["views"][number];

/** The group that has a view, given by its value or its label. */
export const groupOf = (view: string): ViewGroup | undefined =>
  VIEW_GROUPS.find(({ views }) =>
    views.some(({ value, label }) => value === view || label === view),
  );
