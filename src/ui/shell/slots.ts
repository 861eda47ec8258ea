// The views that the frame holds. Each loads when it is first shown.
import { lazy } from "react";

export const Overview = lazy(async () => ({
  default: (await import("../overview/Overview.tsx")).Overview,
}));
export const TableView = lazy(async () => ({
  default: (await import("../sheet/TableView.tsx")).TableView,
}));
export const Inspector = lazy(async () => ({
  default: (await import("../inspector/Inspector.tsx")).Inspector,
}));
export const ParametersForm = lazy(async () => ({
  default: (await import("../inspector/ParametersForm.tsx")).ParametersForm,
}));
export const NetworkView = lazy(async () => ({
  default: (await import("../network/NetworkView.tsx")).NetworkView,
}));
export const ResultsView = lazy(async () => ({
  default: (await import("../results/ResultsView.tsx")).ResultsView,
}));
export const SolveBar = lazy(async () => ({
  default: (await import("../solve/SolveBar.tsx")).SolveBar,
}));
export const SolverLog = lazy(async () => ({
  default: (await import("../solve/SolverLog.tsx")).SolverLog,
}));
