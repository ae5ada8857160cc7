import type { Finding } from "../../findings/finding.js";
import { groupBy } from "../../text/ordering.js";
import type { TextEdit } from "../../text/source-file.js";
import type { GuideFiles } from "../project/files.js";
import type { Constraint } from "../rst/index.js";

/**
 * In reStructuredText, the width of a cell or a title and the spelling of a name are markup. This adds to each fix what
 * keeps a table's borders in line, and takes away each fix that would break something.
 */
export function withSafeFixes(
  findings: readonly Finding[],
  constraints: readonly Constraint[],
  files: GuideFiles,
): Finding[] {
  if (!findings.some(({ fix }) => fix)) return [...findings];
  const byLine = new Map<string, Constraint[]>();
  for (const constraint of constraints) {
    const { file, start, end } = constraint.position;
    for (let line = start.line; line <= end.line; line++) {
      const key = `${line} ${file}`;
      byLine.get(key)?.push(constraint) ?? byLine.set(key, [constraint]);
    }
  }

  return findings.map((finding) => {
    const { fix, ...unfixed } = finding;
    if (!fix?.edits) return finding;
    const source = files.read(finding.file);
    const edits = fix.edits.map((edit) => {
      const { line } = source.locate(edit.start);
      const around = (byLine.get(`${line} ${source.path}`) ?? []).filter(
        ({ position }) => position.start.offset <= edit.start && edit.end <= position.end.offset,
      );
      return {
        edit,
        around: around.some(({ kind }) => kind === "cell") && source.lineText(line).includes("\t") ? undefined : around,
      };
    });
    const padding = paddingFor(edits);
    return padding ? { ...finding, fix: { edits: [...fix.edits, ...padding] } } : unfixed;
  });
}

/** The edits that make up for a change of width, or undefined if none can. */
function paddingFor(
  edits: readonly { edit: TextEdit; around: readonly Constraint[] | undefined }[],
): TextEdit[] | undefined {
  if (edits.some(({ around }) => !around || around.length > 1)) return undefined;
  const padding: TextEdit[] = [];
  for (const [constraint, inside] of groupBy(edits, ({ around }) => around?.[0])) {
    if (!constraint) continue;
    const growth = inside.reduce((sum, { edit }) => sum + edit.text.length - (edit.end - edit.start), 0);
    if (constraint.kind === "name" || growth > Math.max(constraint.room, 0)) return undefined;
    const start = constraint.position.end.offset;
    // This makes all fixes in one cell or title overlap, so they are made one at a time, each with the room that is left.
    const isCell = constraint.kind === "cell";
    padding.push({
      start,
      end: start + (isCell ? Math.max(growth, 0) : 0),
      text: " ".repeat(isCell ? Math.max(-growth, 0) : 0),
    });
  }
  return padding;
}
