import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "../findings/errors.js";
import { removeFile } from "../workspace/plan.js";
import { isRunning } from "../workspace/process.js";

const CLAIM = /^\.qlpress-lock-(\d+)-(\d+)-(\d*)$/;
const PATIENCE_MS = 250;

/** The claims that this process has made. One with its id that is not among them is from an earlier process. */
const ownClaims = new Set<string>();

/**
 * Takes the workspace for this process alone, and gives the function that lets it go.
 *
 * Each contender leaves a file named for itself and then looks for others, so of any two, at least one sees the other.
 * No name is ever shared, and so a dead process's file can be removed without a race.
 */
export async function lockWorkspace(root: string): Promise<() => void> {
  const stamp = String(process.hrtime.bigint()).padStart(20, "0");
  const own = `.qlpress-lock-${stamp}-${process.pid}-${processState(process.pid)?.started ?? ""}`;
  const unlock = (): void => {
    ownClaims.delete(own);
    removeFile(path.join(root, own));
  };
  fs.writeFileSync(path.join(root, own), "", { flag: "wx" });
  ownClaims.add(own);
  try {
    for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(10)) {
      const [rival] = liveClaims(root).filter((claim) => claim !== own);
      if (rival === undefined) return unlock;
      // Where two see each other, the later gives way at once, and the earlier waits for that.
      if (rival < own || Date.now() > deadline) {
        throw new Refusal(`Another release is running here, as process ${CLAIM.exec(rival)?.[2]}. Wait for it to end.`);
      }
    }
  } catch (error) {
    unlock();
    throw error;
  }
}

/** The claims of running processes, earliest first. Those of dead ones are removed. */
function liveClaims(root: string): string[] {
  const claims = fs.readdirSync(root).filter((name) => CLAIM.test(name));
  const live = claims.filter(isAlive).sort();
  for (const claim of claims) if (!live.includes(claim)) removeFile(path.join(root, claim));
  return live;
}

function isAlive(claim: string): boolean {
  const [, , id, started] = CLAIM.exec(claim) ?? [];
  const pid = Number(id);
  if (pid === process.pid) return ownClaims.has(claim);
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
