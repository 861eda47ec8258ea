// The service worker that keeps the whole app, solver included, for use with no network.
import { everythingSaved } from "./storage/autosave.ts";
import { showNotice } from "./screen/notice-list.ts";

/** The first screen has the network to itself for this long. */
const DELAY_MS = 500;

/** A new release waits until the user asks for it, or until every tab is closed. */
function offerUpdate(registration: ServiceWorkerRegistration): void {
  const run = async (): Promise<void> => {
    if (!(await everythingSaved())) {
      throw new Error("This browser has not saved your work. Export it before you update.");
    }
    if (!registration.waiting) return location.reload();
    navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
    registration.waiting.postMessage({ type: "SKIP_WAITING" });
  };
  showNotice({
    tone: "info",
    message:
      "A new release of UC Studio is ready. Updating keeps your files and edits, and ends any solve in progress.",
    action: { label: "Update", run },
  });
}

async function register(): Promise<void> {
  const registration = await navigator.serviceWorker.register("./sw.js");
  const check = (): void => {
    if (registration.waiting && registration.active) offerUpdate(registration);
  };
  const watch = (): void => registration.installing?.addEventListener("statechange", check);
  registration.addEventListener("updatefound", watch);
  watch();
  check();
}

export function workOffline(): void {
  // Where a browser has no service workers, or refuses them, the app works online only.
  setTimeout(() => void register().catch(() => undefined), DELAY_MS);
}
