export * from "../../study/charts/time-axis.ts";
