import type { Finding } from "../../findings/finding.js";
import { groupBy } from "../../text/ordering.js";
import type { TextEdit } from "../../text/source-file.js";
import { type GuideFolder, readGuideFile } from "../project/document.js";
import type { Constraint } from "../../markup/rst/index.js";

interface Edit {
  readonly edit: TextEdit;
  readonly around: readonly Constraint[];
}

/** The length of the pieces of a file by which constraints are looked up. */
const STRETCH = 256;

/**
 * In reStructuredText, the width of a cell or a title and the spelling of a name are markup. This adds to each fix what
 * keeps a table's borders in line, and takes away each fix that would break something.
 */
export function withSafeFixes(
  findings: readonly Finding[],
  constraints: readonly Constraint[],
  guides: GuideFolder,
): Finding[] {
  if (!findings.some(({ fix }) => fix)) return [...findings];
  const constraintsAround = indexConstraints(constraints);
  return findings.map((finding) => {
    const { fix, ...unfixed } = finding;
    if (!fix?.edits) return finding;
    const source = readGuideFile(guides, finding.file);
    const edits = fix.edits.map((edit) => ({ edit, around: constraintsAround(source.path, edit) }));
    // Padding is counted in characters, and a tab is not one column wide.
    const hasTab = ({ edit, around }: Edit) =>
      around[0]?.kind === "cell" &&
      source.text.slice(edit.start, around[0].position.end.offset + around[0].room).includes("\t");
    const padding = edits.some((each) => each.around.length > 1 || hasTab(each)) ? undefined : paddingFor(edits);
    return padding ? { ...finding, fix: { edits: [...fix.edits, ...padding] } } : unfixed;
  });
}

/** A way to find the constraints on an edit without looking at all of them. */
function indexConstraints(constraints: readonly Constraint[]): (file: string, edit: TextEdit) => Constraint[] {
  const keyOf = (file: string, offset: number) => `${Math.floor(offset / STRETCH)} ${file}`;
  const entries = constraints.flatMap((constraint) => {
    const { file, start, end } = constraint.position;
    const count = Math.floor(end.offset / STRETCH) - Math.floor(start.offset / STRETCH) + 1;
    return Array.from({ length: count }, (_, index) => ({
      key: keyOf(file, start.offset + index * STRETCH),
      constraint,
    }));
  });
  const byStretch = groupBy(entries, ({ key }) => key);
  return (file, edit) =>
    (byStretch.get(keyOf(file, edit.start)) ?? [])
      .map(({ constraint }) => constraint)
      .filter(({ position }) => position.start.offset <= edit.start && edit.end <= position.end.offset);
}

/** The edits that make up for a change of width, or undefined if none can. */
function paddingFor(edits: readonly Edit[]): TextEdit[] | undefined {
  const padding: TextEdit[] = [];
  for (const [constraint, inside] of groupBy(edits, ({ around }) => around[0])) {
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
