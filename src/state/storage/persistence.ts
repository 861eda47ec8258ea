// Asks the browser not to erase this site's storage when the disk runs low or the site goes unused.
import { create } from "zustand";

export const usePersistence = create(() => ({ refused: false }));

let asked = false;

async function isGranted(): Promise<boolean> {
  return (await navigator.storage.persisted()) || navigator.storage.persist();
}

/** Some browsers put the question to the user, so it waits until there is an edit or a run to keep. */
export function askForPersistence(): void {
  if (asked) return;
  asked = true;
  // A page that is not served securely has no `navigator.storage`, which is a refusal too.
  void isGranted()
    .catch(() => false)
    .then((granted) => usePersistence.setState({ refused: !granted }));
}
