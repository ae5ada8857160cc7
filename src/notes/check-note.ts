import path from "node:path";
import { toFinding, type Finding } from "../findings/finding.js";
import { runRules } from "../findings/rule.js";
import { unreadable, unreadableFile } from "../findings/unreadable-file.js";
import { americanEnglish, britishWords } from "../markup/spelling/american-english.js";
import { InputFault, startOf } from "../text/input-fault.js";
import type { Workspace } from "../workspace/workspace.js";
import { isRealDate } from "./name.js";
import { hasText, isOtherFile, type Note } from "./note.js";
import { noteCategory } from "./rules/note-category.js";
import { noteDate } from "./rules/note-date.js";
import { noteFrontmatter } from "./rules/note-frontmatter.js";
import { noteList } from "./rules/note-list.js";
import { howToIgnore, noteName } from "./rules/note-name.js";
import { noteScope } from "./rules/note-scope.js";

export const NOTE_RULES = [noteName, noteDate, noteFrontmatter, noteCategory];
export const DESCRIPTION_RULES = [noteList, noteScope];

/** Every finding about one note by itself, before the config is applied. */
export function checkNote(workspace: Workspace, note: Note): Finding[] {
  const { source, tree } = note;
  const { allowedWords } = workspace.config;
  if (isOtherFile(note)) return [notANote(note)];
  if (source instanceof InputFault) return [unreadable(source)];
  const findings = [...runRules(NOTE_RULES, { note, workspace }), ...spellingOfId(note, allowedWords)];
  if (!tree) return findings;
  if (tree instanceof InputFault) return [...findings, unreadable(tree)];
  return findings.concat(
    runRules(DESCRIPTION_RULES, { note, workspace, source, tree }),
    runRules([americanEnglish], { tree, sourceOf: () => source, severity: "error", allowedWords }),
  );
}

function notANote({ path: file, source }: Note): Finding {
  const isText = !(source instanceof InputFault);
  const otherwise = isText ? " If it is meant as a note, name it YYYY-MM-DD-id.md and give it a category." : "";
  return toFinding(isText ? noteName.id : unreadableFile.id, {
    ...startOf(file),
    severity: "error",
    problem: "This file is not a change note.",
    cure: `Move it out of this folder, or ${howToIgnore(file)}.${otherwise}`,
  });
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
