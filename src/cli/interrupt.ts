/** `npx` passes on the Ctrl+C that the terminal has already sent, so one press can arrive twice. */
const ECHO_MS = 1000;

/** Aborts on Ctrl+C or a scheduler's SIGTERM, so that what is in hand gets written. Another Ctrl+C quits. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  let first: number | undefined;
  const interrupt = (): void => {
    first ??= performance.now();
    controller.abort();
  };
  process.on("SIGTERM", interrupt).on("SIGINT", () => {
    if (first !== undefined && performance.now() - first > ECHO_MS) process.exit(130);
    interrupt();
  });
  return controller.signal;
}
