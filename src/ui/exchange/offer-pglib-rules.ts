import { changeSettings, useSettings } from "../../state/runs/solving-settings.ts";
import { notify } from "../../state/screen/notices.ts";

/** Points a freshly imported pglib-uc case to the rules that its published costs obey. */
export function offerPglibRules(): void {
  if (useSettings.getState().rules === "pglib") return;
  notify("info", "pglib-uc's published costs obey stricter rules than the current setting.", {
    label: "Use the pglib rules",
    run: () => changeSettings({ rules: "pglib" }),
  });
}
