// A file is written under a temporary name, and then renamed. The name tells which process writes
// it, so that a later one can remove what a killed one left behind.
import { createHash, randomUUID } from "node:crypto";
import { readdirSync, rmSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";

/** The first release left out the host and the process. */
const NAME = /^\.uc-studio-(?:([\da-f]{8})\.(\d+)\.)?[\da-f-]{36}\.tmp$/;
/** A file that has not been written to for this long has no writer, on whichever host it ran. */
const ABANDONED_MS = 3_600_000;

const thisHost = (): string => createHash("sha256").update(hostname()).digest("hex").slice(0, 8);

export function temporaryName(pid = process.pid): string {
  return `.uc-studio-${thisHost()}.${pid}.${randomUUID()}.tmp`;
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 is not sent. It only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Removes a folder's temporary files, except those that another process may still be writing. */
export function removeAbandoned(folder: string): void {
  for (const name of readdirSync(folder)) {
    const match = NAME.exec(name);
    const stats = match && statSync(join(folder, name), { throwIfNoEntry: false });
    if (!stats) continue;
    const [host, pid] = [match.at(1), Number(match[2])];
    const mayBeRunning =
      host === thisHost() ? pid !== process.pid && isRunning(pid) : host !== undefined;
    if (mayBeRunning && Date.now() - stats.mtimeMs < ABANDONED_MS) continue;
    try {
      rmSync(join(folder, name), { force: true });
    } catch {
      // Another user's file in a shared folder cannot be removed, and must not stop the batch.
    }
  }
}
