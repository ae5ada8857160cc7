import fs from "node:fs";
import path from "node:path";
import { toFinding, type Finding } from "../../findings/finding.js";
import { orUnreadable } from "../../findings/unreadable-file.js";
import { startOf } from "../../text/input-fault.js";
import { LIMITS } from "../../text/limits.js";
import type { WorkspaceFiles } from "../../workspace/files.js";
import { toWorkspacePath } from "../../workspace/paths.js";
import type { Help } from "../help.js";

/** Writes renderings. The user may choose any place, but a link in the workspace must not choose one for them. */
export class OutputWriter {
  private readonly folders = new Set<string>();

  constructor(private readonly files: WorkspaceFiles) {}

  /** Writes `text`, which was made from `pages`, or says why not. */
  write(target: string, text: string | Buffer, pages: readonly Help[]): Finding[] {
    const inside = toWorkspacePath(this.files.root, target);
    const problem = inside && this.refusal(inside, pages);
    if (problem) {
      const cure = "Choose another --output.";
      return [toFinding("qhelp-source", { ...startOf(inside), severity: "error", problem, cure })];
    }
    const folder = path.dirname(target);
    if (!this.folders.has(folder)) fs.mkdirSync(folder, { recursive: true });
    this.folders.add(folder);
    fs.writeFileSync(target, text);
    return [];
  }

  /** Copies an image of `page`, or says why not. */
  copy(target: string, image: string, page: Help): Finding[] {
    return orUnreadable(() => this.write(target, this.files.bytes(image, LIMITS.asset), [page]));
  }

  private refusal(file: string, pages: readonly Help[]): string | undefined {
    const kind = this.files.kind(file);
    if (kind === undefined) return undefined;
    if (kind === "other") return "The rendering would be written through a link that leaves the workspace.";
    const real = toWorkspacePath(this.files.root, this.files.absolute(file)) ?? file;
    const isSource = pages.some(({ files }) => files.has(file) || files.has(real));
    return isSource ? "The rendering would overwrite its own source." : undefined;
  }
}

/** What does not exist yet is taken for a folder unless its name has an extension. */
export function isFolder(target: string): boolean {
  if (target.endsWith(path.sep)) return true;
  return fs.statSync(target, { throwIfNoEntry: false })?.isDirectory() ?? path.extname(target) === "";
}
