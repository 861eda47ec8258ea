#!/usr/bin/env node
import { InputError } from "../instance/input-error.ts";
import { version } from "../../package.json";
import { EXIT, type ExitStatus } from "./exit.ts";
import { HELP } from "./help.ts";
import { print, printJson, report } from "./terminal.ts";
import { warmUpSolver } from "./warm-up.ts";

type Command = (args: string[]) => Promise<ExitStatus>;

/** Loaded on demand, so that a command starts without the others' code. */
const COMMANDS: Record<keyof typeof HELP, () => Promise<Command>> = {
  solve: async () => {
    warmUpSolver();
    return (await import("./solve.ts")).solveCommand;
  },
  simulate: async () => (await import("./simulate.ts")).simulateCommand,
  check: async () => (await import("./check.ts")).checkCommand,
  convert: async () => (await import("./convert.ts")).convertCommand,
  report: async () => (await import("./report-command.ts")).reportCommand,
  link: async () => (await import("./link.ts")).linkCommand,
  equations: async () => (await import("./equations.ts")).equationsCommand,
  serve: async () => (await import("./serve.ts")).serveCommand,
};

const args = process.argv.slice(2);
const flags = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;

async function run(): Promise<ExitStatus> {
  const asksHelp = args[0] === "help";
  const name = (
    ["solve", "simulate", "check", "convert", "report", "equations", "link"] as const
  ).find((c) => c === args[asksHelp ? 1 : 0]);
  if (asksHelp || flags.includes("--help") || flags.includes("-h")) {
    print(HELP[name ?? "serve"].split("\n"));
  } else if (flags.includes("--version") || flags.includes("-v")) print(version);
  else return (await COMMANDS[name ?? "serve"]())(args.slice(name ? 1 : 0));
  return EXIT.done;
}

// A reader such as `head` may close the pipe early. The work and its exit status still count.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);

try {
  process.exitCode = await run();
} catch (error) {
  const reason = error instanceof InputError ? error.message : `unexpected fault: ${String(error)}`;
  report(`uc-studio: ${reason}`);
  if (process.env.UC_STUDIO_DEBUG) console.error(error);
  if (flags.includes("--json")) printJson({ error: reason });
  process.exitCode = EXIT.unusable;
}
