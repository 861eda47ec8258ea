import { money } from "../schedule/amounts.ts";
import type { Progress } from "../solve/result.ts";
import { plain, report } from "./terminal.ts";

/** In a log file, a line that changed is repeated no more often than this. */
const LOG_INTERVAL_MS = 5000;

export const percent = (gap: number): string => `${Number((gap * 100).toPrecision(3))}%`;

export function progressText({ phase, seconds, objective, bound, gap }: Progress): string {
  return [
    `${seconds.toFixed(1).padStart(6)} s`,
    phase,
    ...(objective === null ? [] : [`cost ${money(objective)}`]),
    ...(bound === null ? [] : [`bound ${money(bound)}`]),
    ...(gap === null ? [] : [`gap ${percent(gap)}`]),
  ].join("  ");
}

/** Progress on standard error: one line that is redrawn in a terminal, or a few lines in a log. */
export class StatusLine {
  private readonly live = process.stderr.isTTY && process.env.TERM !== "dumb";
  private topic = "";
  private loggedAt = performance.now();

  constructor(private readonly quiet: boolean) {}

  /** A log gets the line at once if its `topic` is new. */
  show(text: string, topic = ""): void {
    if (this.quiet) return;
    if (this.live) {
      process.stderr.write(`\r${plain(text).slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    } else if (topic !== this.topic || performance.now() - this.loggedAt >= LOG_INTERVAL_MS) {
      this.topic = topic;
      this.loggedAt = performance.now();
      report(text);
    }
  }

  /** Prints a line that stays. */
  say(text: string): void {
    this.clear();
    report(text);
  }

  clear(): void {
    if (this.live && !this.quiet) process.stderr.write("\r\x1b[K");
  }
}
