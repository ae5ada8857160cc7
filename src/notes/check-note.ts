import path from "node:path";
import { toFinding, type Finding } from "../findings/finding.js";
import { runRules } from "../findings/rule.js";
import { unreadable } from "../findings/unreadable-file.js";
import { americanEnglish, britishWords } from "../markup/spelling/american-english.js";
import { InputFault, startOf } from "../text/input-fault.js";
import type { Workspace } from "../workspace/workspace.js";
import { isPlainlySound } from "./glance.js";
import { isRealDate } from "./name.js";
import { hasText, type Note } from "./note.js";
import { noteCategory } from "./rules/note-category.js";
import { noteDate } from "./rules/note-date.js";
import { noteFrontmatter } from "./rules/note-frontmatter.js";
import { noteList } from "./rules/note-list.js";
import { noteName } from "./rules/note-name.js";
import { noteScope } from "./rules/note-scope.js";

export const NOTE_RULES = [noteName, noteDate, noteFrontmatter, noteCategory];
export const DESCRIPTION_RULES = [noteList, noteScope];

/** Every finding about one note by itself, before config has its say. */
export async function checkNote(workspace: Workspace, note: Note): Promise<Finding[]> {
  const { source, span } = note;
  const { allowedWords } = workspace.config;
  if (source instanceof InputFault) {
    const isNoNote = source.kind === "encoding" && note.name.extension !== ".md";
    return [
      unreadable(
        isNoNote ? new InputFault("encoding", note.path, "This is no note.", "Move it out of this folder.") : source,
      ),
    ];
  }
  const findings = [...runRules(NOTE_RULES, { note, workspace }), ...spellingOfId(note, allowedWords)];
  if (!span || isPlainlySound(note.text)) return findings;
  try {
    const tree = (await import("../markup/markdown/commonmark.js")).parseSource(source, span.start);
    return findings.concat(
      runRules(DESCRIPTION_RULES, { note, source, tree }),
      runRules([americanEnglish], { tree, sourceOf: () => source, severity: "error", allowedWords }),
    );
  } catch (error) {
    if (error instanceof InputFault) return [...findings, unreadable(error)];
    throw error;
  }
}

/** Whether a finding about `note` is a reason why it cannot be folded into a changelog. */
export function blocksRelease(note: Note, { rule, severity }: Finding): boolean {
  if (severity !== "error") return false;
  if (rule === noteName.id) return note.name.extension !== ".md" || !isRealDate(note.name.date ?? "");
  if (rule === noteList.id) return !hasText(note);
  return rule !== americanEnglish.id;
}

function spellingOfId({ path: file, name }: Note, allowedWords: readonly string[] | undefined): Finding[] {
  const idStart = name.stem.length - name.id.length;
  return britishWords(name.id, allowedWords).map(({ offset, british, american }) => {
    const renamed =
      name.text.slice(0, idStart + offset) + american + name.text.slice(idStart + offset + british.length);
    return toFinding(americanEnglish.id, {
      ...startOf(file),
      severity: "error",
      problem: `"${british}" in the file's name is a British spelling.`,
      cure: `Write "${american}".`,
      fix: { renameTo: path.posix.join(path.posix.dirname(file), renamed) },
    });
  });
}
