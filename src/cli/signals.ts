import os from "node:os";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Calls `listener` when the process is asked to stop, until the function that this gives is called. */
export function onStop(listener: (signal: NodeJS.Signals) => void): () => void {
  for (const signal of STOP_SIGNALS) process.on(signal, listener);
  return () => STOP_SIGNALS.forEach((signal) => process.off(signal, listener));
}

/** Left to itself, a signal ends the process without running the exit listeners that remove half-done work. */
export async function exitingOnStop<T>(work: () => Promise<T>): Promise<T> {
  const release = onStop((signal) => process.exit(128 + os.constants.signals[signal]));
  try {
    return await work();
  } finally {
    release();
  }
}
