import { systemCode } from "../findings/errors.js";

/** Whether a process with this id exists, whichever user it belongs to. */
export function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return systemCode(error) === "EPERM";
  }
}
