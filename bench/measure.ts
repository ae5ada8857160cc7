import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { performance } from "node:perf_hooks";

export const PROJECT = path.resolve(import.meta.dirname, "..");

/** A process to time. */
export interface Job {
  readonly command: readonly string[];
  readonly cwd?: string;
  readonly env?: Record<string, string>;
  /** Runs before each timed run, and is not timed. */
  readonly prepare?: () => void;
  /** The exit statuses that mean that the work was done. By default, 0 alone. */
  readonly statuses?: readonly number[];
}

export interface Measurement {
  /** The median wall time. */
  readonly ms: number;
  /** The median user and system time, of the process and those that it waited for. NaN without GNU time. */
  readonly cpuMs: number;
  /** The highest resident size of any one process. NaN without GNU time. */
  readonly peakMiB: number;
}

export function qlpress(cwd: string, ...args: string[]): Job {
  return { command: [process.execPath, path.join(PROJECT, "dist/cli/qlpress.js"), ...args], cwd };
}

const GNU_TIME = "/usr/bin/time";
const hasGnuTime = spawnSync(GNU_TIME, ["--version"]).status === 0;

/** Times the jobs in turns, so that a busy moment of the machine slows all alike. */
export function measure<Name extends string>(jobs: Record<Name, Job>, runs = 11): Record<Name, Measurement> {
  const entries = Object.entries<Job>(jobs);
  const rounds = Array.from({ length: runs }, () => entries.map(([, job]) => runOnce(job)));
  const results = entries.map(([name], index) => {
    const values = (key: keyof Measurement) => rounds.map((round) => round[index]?.[key] ?? NaN);
    return [
      name,
      { ms: median(values("ms")), cpuMs: median(values("cpuMs")), peakMiB: Math.max(...values("peakMiB")) },
    ];
  });
  return Object.fromEntries(results) as Record<Name, Measurement>;
}

function runOnce({ command, cwd, env, prepare, statuses = [0] }: Job): Measurement {
  prepare?.();
  const usageFile = path.join(os.tmpdir(), `qlpress-bench-usage-${process.pid}`);
  const [program = "", ...args] = hasGnuTime
    ? [GNU_TIME, "-q", "-f", "%U %S %M", "-o", usageFile, ...command]
    : command;
  // Extra certificates add some 100 ms to every start of Node, which would bring each ratio closer to 1.
  const { NODE_EXTRA_CA_CERTS, NODE_OPTIONS, ...inherited } = process.env;
  const start = performance.now();
  const { status, stderr, error } = spawnSync(program, args, {
    cwd,
    env: { ...inherited, ...env },
    maxBuffer: Infinity,
  });
  const ms = performance.now() - start;
  if (!statuses.includes(status ?? -1)) throw new Error(`${command.join(" ")} exited ${status}: ${error ?? stderr}`);

  const usage = hasGnuTime ? fs.readFileSync(usageFile, "utf8").split(" ").map(Number) : [];
  fs.rmSync(usageFile, { force: true });
  const [user = NaN, system = NaN, peakKiB = NaN] = usage;
  return { ms, cpuMs: (user + system) * 1000, peakMiB: peakKiB / 1024 };
}

export function median(values: readonly number[]): number {
  return values.toSorted((left, right) => left - right)[Math.floor(values.length / 2)] ?? NaN;
}
