import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "../findings/errors.js";
import { removeFile } from "../workspace/plan.js";
import { isRunning } from "../workspace/process.js";

const LOCK_NAME = /^\.qlpress-lock-(\d+)-(\d+)-(\d*)$/;
const MAX_WAIT_MS = 250;

/** The locks that this process holds. One with its id that is not among them is from an earlier process. */
const ownLocks = new Set<string>();

/**
 * Locks the workspace for this process, and returns the function that unlocks it.
 *
 * Each process writes a lock file of its own and then looks for others, so of any two, at least one sees the other.
 * No name is ever shared, and so a dead process's file can be removed without a race.
 */
export async function lockWorkspace(root: string): Promise<() => void> {
  const stamp = String(process.hrtime.bigint()).padStart(20, "0");
  const own = `.qlpress-lock-${stamp}-${process.pid}-${processState(process.pid)?.started ?? ""}`;
  const unlock = (): void => {
    ownLocks.delete(own);
    removeFile(path.join(root, own));
  };
  fs.writeFileSync(path.join(root, own), "", { flag: "wx" });
  ownLocks.add(own);
  try {
    for (const deadline = Date.now() + MAX_WAIT_MS; ; await sleep(10)) {
      const [other] = liveLocks(root).filter((lock) => lock !== own);
      if (other === undefined) return unlock;
      // If two see each other, the later one stops at once, and the earlier one waits for that.
      if (other < own || Date.now() > deadline) {
        throw new Refusal(
          `Another release is running here, as process ${LOCK_NAME.exec(other)?.[2]}. Wait for it to end.`,
        );
      }
    }
  } catch (error) {
    unlock();
    throw error;
  }
}

/** The locks of running processes, earliest first. Those of dead ones are removed. */
function liveLocks(root: string): string[] {
  const locks = fs.readdirSync(root).filter((name) => LOCK_NAME.test(name));
  const live = locks.filter(isAlive).sort();
  for (const lock of locks) if (!live.includes(lock)) removeFile(path.join(root, lock));
  return live;
}

function isAlive(lock: string): boolean {
  const [, , id, started] = LOCK_NAME.exec(lock) ?? [];
  const pid = Number(id);
  if (pid === process.pid) return ownLocks.has(lock);
  const state = processState(pid);
  return state ? !state.isZombie && state.started === started : isRunning(pid);
}

/** On Linux, the start time tells a process from a later one with the same id, which is common in containers. */
function processState(pid: number): { started: string | undefined; isZombie: boolean } | undefined {
  try {
    const stat = fs.readFileSync(`/proc/${pid}/stat`, "latin1");
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return { started: fields[19], isZombie: fields[0] === "Z" };
  } catch {
    return undefined;
  }
}
