import fs from "node:fs";
import path from "node:path";
import { toFinding, type Finding } from "../../findings/finding.js";
import { unreadable } from "../../findings/unreadable-file.js";
import { attempt, InputFault, startOf } from "../../text/input-fault.js";
import type { WorkspaceFiles } from "../../workspace/files.js";
import { toWorkspacePath } from "../../workspace/paths.js";
import type { Help } from "../help.js";

const { O_CREAT, O_NOFOLLOW, O_TRUNC, O_WRONLY } = fs.constants;

/** Writes renderings. The user may choose any place, but a link in the workspace must not choose one for them. */
export class OutputWriter {
  private readonly folders = new Set<string>();

  constructor(private readonly files: WorkspaceFiles) {}

  /** Writes `text`, or says why not: `target` is one of the files that it is made from, or a link that leads out. */
  write(target: string, text: string, pages: readonly Help[]): Finding[] {
    const inside = toWorkspacePath(this.files.root, target);
    if (inside !== undefined && pages.some(({ files }) => files.has(inside))) {
      const words = { problem: "The rendering would overwrite its own source.", cure: "Choose another --output." };
      return [toFinding("qhelp-source", { ...startOf(inside), severity: "error", ...words })];
    }
    const real = inside === undefined ? target : attempt(() => this.files.absolute(inside));
    if (real instanceof InputFault) return [unreadable(real)];
    const folder = path.dirname(real);
    if (!this.folders.has(folder)) fs.mkdirSync(folder, { recursive: true });
    this.folders.add(folder);
    // What is still a link at this point leads to nothing yet, and might lead anywhere.
    const descriptor = fs.openSync(real, O_WRONLY | O_CREAT | O_TRUNC | (inside === undefined ? 0 : O_NOFOLLOW));
    try {
      fs.writeFileSync(descriptor, text);
    } finally {
      fs.closeSync(descriptor);
    }
    return [];
  }
}

export function isFolder(target: string): boolean {
  return target.endsWith(path.sep) || (fs.statSync(target, { throwIfNoEntry: false })?.isDirectory() ?? false);
}
