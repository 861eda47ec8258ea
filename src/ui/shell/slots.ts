// The views that the frame holds. Each loads when it is first shown.
import { lazyView } from "../widgets/lazy-view.tsx";

export const Overview = lazyView(async () => (await import("../overview/Overview.tsx")).Overview);
export const TableView = lazyView(async () => (await import("../sheet/TableView.tsx")).TableView);
export const Inspector = lazyView(
  async () => (await import("../inspector/Inspector.tsx")).Inspector,
);
export const JsonPane = lazyView(async () => (await import("../json/JsonPane.tsx")).JsonPane);
export const ParametersForm = lazyView(
  async () => (await import("../inspector/ParametersForm.tsx")).ParametersForm,
);
export const NetworkView = lazyView(
  async () => (await import("../network/NetworkView.tsx")).NetworkView,
);
export const ResultsView = lazyView(
  async () => (await import("../results/ResultsView.tsx")).ResultsView,
);
export const SolveBar = lazyView(async () => (await import("../solve/SolveBar.tsx")).SolveBar);
export const SolverLog = lazyView(async () => (await import("../solve/SolverLog.tsx")).SolverLog);
