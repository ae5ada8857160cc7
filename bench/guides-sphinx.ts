import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { measure, type Job } from "./measure.js";
import { ratio, type Result } from "./suite.js";

/** The job with an empty cache in `folder`, so that it gets no help from an earlier run. */
export function cold(job: Job, folder: string): Job {
  const prepare = () => fs.rmSync(folder, { recursive: true, force: true });
  return { ...job, env: { QLPRESS_CACHE_DIR: path.join(folder, "cache") }, prepare };
}

interface Comparison {
  readonly name: string;
  readonly builder: "dummy" | "html";
  /** The folder of the Sphinx project. */
  readonly source: string;
  readonly output: string;
  readonly job: Job;
  readonly atLeast: number;
}

/** Times a job in turns with a cold build of Sphinx. The target is for wall time, and CPU time is shown beside it. */
export function besideSphinx({ name, builder, source, output, job, atLeast }: Comparison) {
  if (spawnSync("sphinx-build", ["--version"]).status !== 0) {
    const skipped: Result = { name, value: NaN, unit: "×", atLeast, detail: "needs sphinx-build" };
    return { ours: measure({ job }, 3).job, rows: [skipped] };
  }
  const build: Job = {
    command: ["sphinx-build", "-q", "-b", builder, source, output],
    env: { PYTHONDONTWRITEBYTECODE: "1" },
    prepare: () => fs.rmSync(output, { recursive: true, force: true }),
  };
  const { sphinx, ours } = measure({ sphinx: build, ours: job }, 3);
  const rows = [
    ratio(name, sphinx.ms, ours.ms, { atLeast }),
    ratio("The same in CPU time", sphinx.cpuMs, ours.cpuMs, {}),
  ];
  return { ours, rows };
}
