import path from "node:path";
import type { Finding } from "../findings/finding.js";
import { LIMITS } from "../text/limits.js";
import { groupBy } from "../text/ordering.js";
import type { Span, TextEdit } from "../text/source-file.js";
import type { WorkspaceFiles } from "../workspace/files.js";
import type { Action } from "../workspace/plan.js";

export interface FixPlan {
  readonly actions: Action[];
  /** The findings that the actions fix. */
  readonly fixed: Finding[];
}

/** The fixes that can be made together. One that overlaps another is left for the next round. */
export function planFixes(files: WorkspaceFiles, findings: readonly Finding[]): FixPlan {
  const actions: Action[] = [];
  const fixed: Finding[][] = [];
  const claimed = new Set<string>();
  const fixable = findings.filter((finding) => finding.fix);

  for (const [file, own] of groupBy(fixable, (finding) => finding.file)) {
    const editing = withoutOverlaps(own.filter((finding) => finding.fix?.edits?.length));
    if (editing.length > 0) {
      const content = files.read(file, LIMITS.document).edited(editing.flatMap(editsOf));
      actions.push({ kind: "write", path: file, content });
      fixed.push(editing);
    }

    const renaming = own.find((finding) => finding.fix?.renameTo);
    const to = renaming?.fix?.renameTo;
    if (renaming && to && !claimed.has(to.toLowerCase()) && isFree(files, to, file)) {
      claimed.add(to.toLowerCase());
      actions.push({ kind: "move", path: file, to });
      fixed.push([renaming]);
    }
  }
  return { actions, fixed: fixed.flat() };
}

/** Names that differ only in case are one file on macOS and Windows, so those count as taken everywhere. */
function isFree(files: WorkspaceFiles, to: string, from: string): boolean {
  const folder = path.posix.dirname(to);
  const others = files.entries(folder).map((name) => path.posix.join(folder, name));
  return !others.some((other) => other !== from && other.toLowerCase() === to.toLowerCase());
}

function withoutOverlaps(findings: readonly Finding[]): Finding[] {
  const spans = findings.map((finding) => ({ finding, ...extent(editsOf(finding)) }));
  let reached = -1;
  return spans
    .sort((left, right) => left.start - right.start)
    .flatMap(({ finding, start, end }) => {
      if (start < reached) return [];
      reached = Math.max(end, start + 1);
      return [finding];
    });
}

function editsOf(finding: Finding): readonly TextEdit[] {
  return finding.fix?.edits ?? [];
}

function extent(edits: readonly TextEdit[]): Span {
  return edits.reduce<Span>(
    (span, { start, end }) => ({ start: Math.min(span.start, start), end: Math.max(span.end, end) }),
    { start: Infinity, end: 0 },
  );
}
