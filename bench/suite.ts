import fs from "node:fs";
import path from "node:path";

export interface BenchContext {
  /** A real workspace to measure on, which must be left as it was. Without one, a suite generates its input. */
  readonly workspace: string | undefined;
  /** The command-line script of an earlier version, to compare with. */
  readonly earlier: string | undefined;
  /** An empty folder that is removed afterward. */
  readonly scratch: string;
}

/** A figure beside its target. */
export interface Result {
  readonly name: string;
  /** NaN if it could not be measured here; `detail` says why. */
  readonly value: number;
  readonly unit: "×" | "MiB" | "MB" | "KB" | "ms";
  readonly atMost?: number;
  readonly atLeast?: number;
  /** The measurements behind the figure. */
  readonly detail?: string;
}

export type Suite = (context: BenchContext) => Result[] | Promise<Result[]>;

/** The ratio of two times in milliseconds. */
export function ratio(name: string, top: number, bottom: number, target: Pick<Result, "atMost" | "atLeast">): Result {
  return {
    name,
    value: top / bottom,
    unit: "×",
    ...target,
    detail: `${Math.round(top)} ms / ${Math.round(bottom)} ms`,
  };
}

export function memory(name: string, peakMiB: number, atMost: number): Result {
  return { name, value: peakMiB, unit: "MiB", atMost, ...(Number.isNaN(peakMiB) && { detail: "needs GNU time" }) };
}

/** Writes generated input, and gives its folder. */
export function writeFiles(folder: string, files: Record<string, string>): string {
  for (const [file, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    fs.writeFileSync(path.join(folder, file), content);
  }
  return folder;
}
