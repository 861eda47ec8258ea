const REGIONS = ".top-bar, .navigation, .section-slot, .inspector-pane, .bottom-panel";

/** Best first: where the user was, the region's main control, then anything. */
const TARGETS = [
  "[aria-current]",
  "[role=grid][tabindex='0'], [role=grid] [tabindex='0']",
  "input, select",
  "button:enabled:not([tabindex='-1']), [tabindex='0']",
];

/** Lets the keyboard cross the page in a few keys, and leave a table, where Tab moves between cells. */
export function focusRegion(direction: 1 | -1): void {
  const regions = [...document.querySelectorAll(REGIONS)];
  const from = regions.findIndex((region) => region.contains(document.activeElement));
  for (let hops = 1; hops <= regions.length; hops++) {
    const region = regions.at((from + direction * hops) % regions.length);
    const target = TARGETS.map((selector) => region?.querySelector<HTMLElement>(selector)).find(
      Boolean,
    );
    if (target) return target.focus();
  }
}
