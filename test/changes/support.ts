import fs from "node:fs";
import type { Diff } from "../../src/changes/api-change.js";
import { manifest } from "../support/packs.js";
import { scratch, type Scratch } from "../support/scratch.js";

/** Files by path. `null` deletes one. */
export type Edits = Record<string, string | Uint8Array | null>;

export const PACKS = {
  "lib/qlpack.yml": manifest("acme/toy-all", { library: true }),
  "src/qlpack.yml": manifest("acme/toy-queries", { dependencies: { "acme/toy-all": "${workspace}" } }),
};

export function query(id: string, tags: Record<string, string> = {}) {
  const all = { name: `Query ${id}`, kind: "problem", id, precision: "high", "problem.severity": "error", ...tags };
  const lines = Object.entries(all).map(([key, value]) => ` * @${key} ${value}`.trimEnd());
  return `/**\n${lines.join("\n")}\n */\nselect 1\n`;
}

export function edit(workspace: Scratch, edits: Edits) {
  for (const [file, content] of Object.entries(edits)) {
    if (content === null) fs.rmSync(workspace.path(file));
    else workspace.write({ [file]: content });
  }
  return workspace;
}

/** A repository with `base` on main, and `edits` in its working tree. */
export function branch(base: Record<string, string>, edits: Edits) {
  const workspace = scratch({ ...PACKS, ...base });
  workspace.commit();
  return edit(workspace, edits);
}

export async function diffOf(workspace: Scratch, ...args: string[]): Promise<Diff> {
  const { status, stdout, stderr } = await workspace.run("diff", "--base", "main", ...args, "--format", "json");
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** Each change as "category: change name". */
export async function changesOf(workspace: Scratch, ...args: string[]) {
  const { changes } = await diffOf(workspace, ...args);
  return changes.map(({ category, change, name }) => `${category}: ${change} ${name}`);
}

export async function findingsOf(rule: string, workspace: Scratch, ...args: string[]) {
  return (await workspace.findings("check", "--base", "main", ...args)).filter((finding) => finding.rule === rule);
}
