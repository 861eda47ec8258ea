// Draws the report off screen in the light theme, and writes it as one HTML file with no script.
import { startTransition } from "react";
import { createRoot } from "react-dom/client";
import { newId } from "../../../state/id.ts";
import { runTitle, type Run } from "../../../state/runs/runs.ts";
import { nextTurn } from "../../../state/turn.ts";
import chartStyles from "../../charts/charts.css?inline";
import { escapeMarkup } from "../../../study/charts/painter.ts";
import { figurePictures } from "../../charts/picture.ts";
import { InkOverride } from "../../charts/use-ink.ts";
import themeStyles from "../../theme.css?inline";
import widgetStyles from "../../widgets/widgets.css?inline";
import reportStyles from "./report.css?inline";
import { Report } from "./Report.tsx";
import { inkAt } from "../../charts/colours.ts";
import "../results.css";
import resultStyles from "../results.css?inline";

const STYLES = [themeStyles, widgetStyles, chartStyles, resultStyles, reportStyles].join("\n");
/** Of a Gantt chart or a heat map. The workbook has every row. */
const MOST_CHART_ROWS = 1200;
/** For nothing new to be drawn. */
const DRAW_TIMEOUT_MS = 20_000;

/** Recharts measures itself and then draws, over several renders. */
async function untilDrawn(stage: HTMLElement): Promise<void> {
  let deadline = performance.now() + DRAW_TIMEOUT_MS;
  let before = 0;
  while (performance.now() < deadline) {
    await new Promise((resume) => setTimeout(resume, 60));
    const count = stage.querySelectorAll("*").length;
    const plots = [...stage.querySelectorAll(".time-plot")];
    const drawn = count > 0 && plots.every((plot) => plot.querySelector(".recharts-curve"));
    if (count !== before) deadline = performance.now() + DRAW_TIMEOUT_MS;
    else if (drawn) return;
    before = count;
  }
  throw new Error("The report's charts could not be drawn.");
}

/** Each part is made in a turn of its own: together they can be megabytes. */
async function toHtml(stage: HTMLElement): Promise<Blob> {
  const pictures: Blob[] = [];
  for (const figure of stage.querySelectorAll("figure")) {
    const svg = figurePictures.get(figure)?.(MOST_CHART_ROWS).svg ?? "";
    await nextTurn();
    pictures.push(new Blob([svg]));
    await nextTurn();
  }
  const copy = stage.cloneNode(true) as HTMLElement;
  // The pictures go in as text: parsing their inline styles here would break the page's policy.
  const slot = newId();
  for (const figure of copy.querySelectorAll("figure")) figure.replaceChildren(slot);
  for (const part of copy.querySelectorAll(".page-only")) part.remove();
  for (const link of copy.querySelectorAll("button")) link.replaceWith(link.textContent);
  await nextTurn();
  return new Blob(copy.innerHTML.split(slot).flatMap((text, i) => [text, pictures.at(i) ?? ""]));
}

export async function writeReport(run: Run): Promise<Blob> {
  const stage = Object.assign(document.createElement("div"), {
    className: "report-stage",
    inert: true,
  });
  stage.dataset.theme = "light";
  document.body.append(stage);
  const root = createRoot(stage);
  try {
    startTransition(() =>
      root.render(
        <InkOverride value={inkAt(stage)}>
          <Report run={run} />
        </InkOverride>,
      ),
    );
    await untilDrawn(stage);
    const body = await toHtml(stage);
    await nextTurn();
    const head = [
      '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">',
      '<meta name="viewport" content="width=device-width, initial-scale=1">',
      `<title>${escapeMarkup(`${run.files.map(({ name }) => name).join(", ")}, ${runTitle(run)}`)}</title>`,
      `<style>${STYLES}</style></head><body>`,
    ].join("\n");
    return new Blob([head, body, "</body></html>\n"], { type: "text/html" });
  } finally {
    root.unmount();
    stage.remove();
  }
}
