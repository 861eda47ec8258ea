import type { ReactNode } from "react";

const RING = "M14 8A6 6 0 1 1 2 8a6 6 0 0 1 12 0";

/** Strokes on a 16 by 16 grid. */
const PATHS = {
  add: "M8 3v10M3 8h10",
  label: "M2.5 2.5h5l6 6l-5 5l-6-6zM5.3 5.3h.1",
  minus: "M3 8h10",
  close: "M4 4l8 8M12 4l-8 8",
  check: "M3 8.5l3.2 3L13 4.5",
  down: "M4.5 6.5L8 10l3.5-3.5",
  up: "M4.5 9.5L8 6l3.5 3.5",
  left: "M9.5 4.5L6 8l3.5 3.5",
  right: "M6.5 4.5L10 8l-3.5 3.5",
  "arrow-up": "M8 13V3M4 7l4-4 4 4",
  "arrow-down": "M8 3v10M4 9l4 4 4-4",
  "arrow-right": "M3 8h10M9 4l4 4-4 4",
  more: "M3 8h.5M7.75 8h.5M12.5 8h.5",
  search: "M11.5 7a4.5 4.5 0 1 1-9 0 4.5 4.5 0 0 1 9 0M10.4 10.4L14 14",
  open: "M2 13V3h4l1.5 2H14v8z",
  file: "M9 2H3.5v12h9V5.5L9 2v3.5h3.5",
  download: "M8 2v8M5 7l3 3 3-3M2.5 11v2.5h11V11",
  upload: "M8 10V2M5 5l3-3 3 3M2.5 11v2.5h11V11",
  share: "M6.8 9.2l2.4-2.4M7.5 4.5l1-1a2.8 2.8 0 0 1 4 4l-1 1M8.5 11.5l-1 1a2.8 2.8 0 0 1-4-4l1-1",
  undo: "M5.5 3l-3 3 3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H7",
  redo: "M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h3",
  copy: "M5.5 5.5h8v8h-8zM10.5 5.5v-3h-8v8h3",
  trash: "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.5 9h7l.5-9",
  edit: "M2.5 13.5l.7-3.2L11 2.5L13.5 5l-7.8 7.8z",
  play: "M4.5 2.5v11L13 8z",
  pause: "M5.5 3v10M10.5 3v10",
  stop: "M3.5 3.5h9v9h-9z",
  settings: "M2 5h12M2 11h12M10.5 3v4M5.5 9v4",
  columns: "M2 3h12v10H2zM6 3v10M10 3v10",
  table: "M2 3h12v10H2zM2 6.5h12M6 3v10",
  chart: "M2 2v12h12M5 10l2.5-3.5 2.5 2L13.5 4",
  braces:
    "M5.5 2.5C3 2.5 5.2 8 2 8c3.2 0 1 5.5 3.5 5.5M10.5 2.5C13 2.5 10.8 8 14 8c-3.2 0-1 5.5-3.5 5.5",
  sidebar: "M2 3h12v10H2zM10 3v10",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  compare: "M2.5 5h10M10 2.5L12.5 5 10 7.5M13.5 11h-10M6 8.5L3.5 11 6 13.5",
  sun: "M10.5 8a2.5 2.5 0 1 1-5 0 2.5 2.5 0 0 1 5 0M8 1.5v1M8 13.5v1M1.5 8h1M13.5 8h1M3.4 3.4l.7.7M11.9 11.9l.7.7M3.4 12.6l.7-.7M11.9 4.1l.7-.7",
  moon: "M13.5 9.5A5.8 5.8 0 1 1 6.5 2.5a5 5 0 0 0 7 7",
  help: `${RING}M6.3 6.4A1.7 1.7 0 1 1 8 8.2v.6M8 11v.1`,
  info: `${RING}M8 7.5V11M8 5v.1`,
  success: `${RING}M5.5 8.2l1.8 1.8 3.2-3.7`,
  warning: "M8 2.2L14.5 13.5h-13zM8 6.5v3M8 11.5v.1",
  error: `${RING}M6 6l4 4M10 6l-4 4`,
  overview: "M2.5 2.5h4v6h-4zM9.5 2.5h4v3h-4zM2.5 11.5h4v2h-4zM9.5 8.5h4v5h-4z",
  parameters: "M2 5h12M2 11h12M10.5 3v4M5.5 9v4",
  buses: "M2 8h12M5 8V3M11 8V3M8 8v5.5M6 11.5l2 2 2-2",
  thermal: `${RING}M4.8 8c1-3 2.2-3 3.2 0s2.2 3 3.2 0`,
  profiled: "M2 6h7.5a2 2 0 1 0-2-2M2 9.5h10a2 2 0 1 1-2 2M2 12.5h4",
  fuels:
    "M8 1.5c.5 3 4.5 4.5 4.5 8.5a4.5 4.5 0 0 1-9 0c0-1.6.8-2.7 1.7-3.5.3 1 .8 1.6 1.4 1.8C6.3 5.8 6.5 3.3 8 1.5z",
  storage: "M1.5 4.5h11v7h-11zM14.5 7v2M4.5 7v2M7 7v2",
  loads: "M5.5 2v3M10.5 2v3M3.5 5h9v2a4.5 4 0 0 1-9 0zM8 11v3",
  virtuals: "M2.5 5.5h11M10.5 2.5l3 3-3 3M13.5 10.5h-11M5.5 7.5l-3 3 3 3",
  shunts: "M8 1.5v4M4 5.5h8M4 8h8M8 8v4M5 12h6M7 14.5h2",
  lines: "M4.5 14L8 2l3.5 12M3 5.5h10M3.5 9h9",
  reserves: "M8 2l5 2v4c0 3-2.5 5-5 6-2.5-1-5-3-5-6V4z",
  interfaces: "M1.5 5h13M1.5 11h13M8 1.5v2M8 6.5v3M8 12.5v2",
  contingencies: "M9 1.5L3.5 9H8l-1 5.5L12.5 7H8z",
  network: "M6.5 2h3v3h-3zM2 11h3v3H2zM11 11h3v3h-3zM7 5l-3 6M9 5l3 6M5 12.5h6",
  results: "M2 3.5h12M5 8h7M8 12.5h6",
} as const;

export type IconName = keyof typeof PATHS;

interface IconProps {
  readonly name: IconName;
  readonly size?: number;
  readonly className?: string;
}

/** Decoration only: whatever it means must also be said in text or in a label. */
export function Icon({ name, size = 16, className = "" }: IconProps): ReactNode {
  return (
    <svg
      className={`icon ${className}`}
      width={size}
      height={size}
      viewBox="0 0 16 16"
      fill="none"
      stroke="currentColor"
      strokeWidth={1.3}
      strokeLinecap="round"
      strokeLinejoin="round"
      aria-hidden
    >
      <path d={PATHS[name]} />
    </svg>
  );
}
