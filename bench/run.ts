// Usage: npm run bench -- [--workspace DIR] [--earlier SCRIPT] [suite...]
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import type { Result } from "./suite.js";
import { SUITES } from "./suites.js";

const options = { workspace: { type: "string" }, earlier: { type: "string" } } as const;
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const [workspace, earlier] = [values.workspace, values.earlier].map(
  (given) => given && path.resolve(process.env["INIT_CWD"] ?? ".", given),
);

const unknown = positionals.find((name) => !(name in SUITES));
if (unknown) {
  console.error(`There is no suite "${unknown}". Choose from ${Object.keys(SUITES).join(", ")}.`);
  process.exit(2);
}

console.log(`Node.js ${process.version}, ${os.availableParallelism()} cores, ${workspace ?? "generated input"}`);
for (const [name, load] of Object.entries(SUITES)) {
  if (positionals.length > 0 && !positionals.includes(name)) continue;
  console.log(`\n${name}`);
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "qlpress-bench-"));
  try {
    for (const result of await (await load()).default({ workspace, earlier, scratch })) print(result);
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

function print({ name, value, unit, atMost, atLeast, detail }: Result): void {
  const target = atMost !== undefined ? `at most ${atMost}` : atLeast !== undefined ? `at least ${atLeast}` : "";
  const missed = value > (atMost ?? Infinity) || value < (atLeast ?? -Infinity);
  if (missed) process.exitCode = 1;
  const verdict = Number.isNaN(value) ? "skipped" : missed ? "MISSED" : target && "ok";
  const figure = Number.isNaN(value) ? "" : `${value.toFixed(unit === "×" ? 2 : 0)} ${unit}`;
  console.log(`  ${verdict.padEnd(8)}${name.padEnd(62)}${figure.padStart(10)}  ${target.padEnd(14)}${detail ?? ""}`);
}
