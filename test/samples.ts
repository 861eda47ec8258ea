// The commands and code in the docs, and a shell to run them in as a reader would.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";

export interface Sample {
  readonly place: string;
  readonly language: string;
  readonly code: string;
}

export function samplesOf(page: string): Sample[] {
  const text = readFileSync(page, "utf8");
  return Array.from(text.matchAll(/^```(\w*)\n([^]*?)^```$/gm), (match) => ({
    place: `${page}:${text.slice(0, match.index).split("\n").length}`,
    language: match[1],
    code: match[2],
  }));
}

export const PAGES = ["README.md", "docs/cli.md", "docs/library.md", "docs/simulation.md"].filter(
  existsSync,
);

/** These need a clone and the registry, so test/shared/install.test.ts runs them. */
export const usesNpm = ({ code }: Sample) => /^(npm|npx|git) /m.test(code);
/** These need a page, so e2e/package.spec.ts runs them. */
export const usesPage = ({ code }: Sample) => code.includes("document.");

/** Without what an enclosing `npm test` or a desktop would pass down. */
export function readersEnvironment(extra: Record<string, string> = {}) {
  const inherited =
    /^(npm_(?!config_(registry|cache|userconfig))|INIT_CWD|NODE_ENV|FORCE_COLOR|VITEST|(WAYLAND_)?DISPLAY|BROWSER)/;
  const kept = Object.entries(process.env).filter(([name]) => !inherited.test(name));
  return { ...Object.fromEntries(kept), ...extra };
}

async function fetchPage(url: string) {
  const page = await (await fetch(url)).text();
  if (!page.includes("UC Studio")) throw new Error(`${url} is not the app: ${page}`);
}

/**
 * Runs a script, and throws unless it succeeds. If it prints a server's address, `visit` gets
 * that, and the script then gets a Ctrl+C. Returns its standard output.
 */
export async function runShell(
  script: string,
  cwd: string,
  env = readersEnvironment(),
  visit: (url: string) => Promise<void> = fetchPage,
): Promise<string> {
  const shell = spawn("bash", ["-eo", "pipefail", "-c", script], {
    cwd,
    env,
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  let [output, errors] = ["", ""];
  let visited: Promise<unknown> | undefined;
  shell.stderr.on("data", (chunk) => (errors += chunk));
  shell.stdout.on("data", (chunk) => {
    const url = /(http:\/\/127\.0\.0\.1:\S+)\n/.exec((output += chunk))?.[1];
    if (!url || visited) return;
    visited = visit(url)
      .catch((error: unknown) => error)
      .finally(() => process.kill(-Number(shell.pid), "SIGINT"));
  });
  const [status] = await once(shell, "close");
  const failure = await visited;
  if (failure) throw failure;
  if (status !== 0 && !visited)
    throw new Error(`Status ${status} from\n${script}\n${output}${errors}`);
  return output;
}
