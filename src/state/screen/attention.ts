// Whether the page may change what is on screen when some long work ends, or the user has moved on.
import { useView } from "./view.ts";

/** On their own these do nothing in the page, as when the user switches to another window. */
const MODIFIERS = new Set(["Alt", "AltGraph", "Control", "Meta", "Shift"]);

let actions = 0;
/** The field that holds text which the user has typed and not yet entered. */
let typingIn: EventTarget | null = null;

const count = (): number => actions++;
const listening = { capture: true, passive: true };

for (const type of ["pointerdown", "click", "wheel", "paste", "drop"])
  addEventListener(type, count, listening);
addEventListener(
  "keydown",
  ({ key, repeat }) => {
    if (key === "Enter" || key === "Escape") typingIn = null;
    // A repeat is the shortcut that began the work, still held down.
    if (!repeat && !MODIFIERS.has(key)) count();
  },
  listening,
);
addEventListener(
  "input",
  (event) => {
    if (event instanceof InputEvent) typingIn = event.target;
    count();
  },
  listening,
);
// The browser's Back button changes the view with no event in the page.
useView.subscribe(({ section, tab }, before) => {
  if (section !== before.section || tab !== before.tab) count();
});

/**
 * Call it when the user asks for something that takes time. The function that it returns changes
 * the screen, but only if the user has done nothing since and is not in the middle of typing.
 */
export function whileUserWaits(): (changeScreen: () => void) => void {
  let seen = actions;
  return (changeScreen) => {
    if (actions !== seen || (typingIn && typingIn === document.activeElement)) return;
    changeScreen();
    seen = actions;
  };
}
