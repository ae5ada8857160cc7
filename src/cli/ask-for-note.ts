import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import * as prompts from "@clack/prompts";
import { draftNotes } from "../changes/draft.js";
import { Refusal, UsageError } from "../findings/errors.js";
import { CATEGORIES } from "../notes/categories.js";
import { chooseCategory, freePath, type NoteDraft } from "../notes/compose.js";
import type { NoteHome } from "../notes/home.js";
import { parseName } from "../notes/name.js";
import { nextVersionOf } from "../release/index.js";
import { printable } from "../text/phrasing.js";
import { SourceFile } from "../text/source-file.js";
import { readChange, type Change } from "../workspace/change.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Terminal } from "./terminal.js";

interface Given {
  readonly home: NoteHome | undefined;
  readonly category?: string;
  readonly message?: string;
  readonly id?: string;
  readonly date?: string;
  readonly base?: string;
}

/** Offers the notes that the branch's changes suggest, or asks for what the flags left out. Undefined if canceled. */
export async function askForNotes(
  workspace: Workspace,
  terminal: Terminal,
  given: Given,
): Promise<NoteDraft[] | undefined> {
  prompts.intro(given.home ? `A change note for ${printable(given.home.name)}` : "A change note");
  const change = await changeIfKnown(workspace, given.base);
  let drafts = change && given.message === undefined ? await offerDrafts(workspace, change, given) : [];
  if (drafts?.length === 0) {
    const draft = await askForNote(workspace, terminal, given, change);
    drafts = draft && [draft];
  }
  if (drafts) prompts.outro(`Commit the ${drafts.length > 1 ? "notes" : "note"} with your change.`);
  else prompts.cancel("No note was written.");
  return drafts;
}

/** The drafts if the user takes them, and none if the user would rather write a note. */
async function offerDrafts(workspace: Workspace, change: Change, given: Given): Promise<NoteDraft[] | undefined> {
  const drafts = (await draftNotes(workspace, change, given)).filter(
    ({ category }) => given.category === undefined || category.name === given.category,
  );
  if (drafts.length === 0) return [];
  for (const { home, category, message } of drafts)
    prompts.log.step(`${printable(home.name)}, ${category.name}:\n${message}`);
  const these = drafts.length > 1 ? `these ${drafts.length} drafts` : "this draft";
  const isTaken = await answer(prompts.confirm({ message: `Use ${these}? You can edit the text afterward.` }));
  if (isTaken === undefined) return undefined;
  return isTaken ? drafts : [];
}

async function askForNote(
  workspace: Workspace,
  terminal: Terminal,
  given: Given,
  change: Change | undefined,
): Promise<NoteDraft | undefined> {
  const home = given.home ?? (await askForPack(workspace, change));
  const name = home && (given.category ?? (await askForCategory(workspace, home)));
  if (!home || name === undefined) return undefined;
  const category = chooseCategory(workspace, home, name);
  const message = given.message ?? (await askForMessage(workspace, terminal));
  if (message === undefined) return undefined;
  const draft = { ...given, home, category, message };
  const id = given.id ?? (await askForId(workspace, draft));
  return id === undefined ? undefined : { ...draft, id };
}

/** Undefined if the user cancels. */
async function answer<T>(question: Promise<T>): Promise<Exclude<T, symbol> | undefined> {
  const value = await question;
  return prompts.isCancel(value) ? undefined : (value as Exclude<T, symbol>);
}

async function askForPack(workspace: Workspace, change: Change | undefined): Promise<NoteHome | undefined> {
  const packs = (await workspace.packs()).filter((pack) => pack.version !== undefined && !pack.isTest);
  if (packs.length === 0)
    throw new UsageError(`No pack in ${workspace.root} has a version. Add a qlpack.yml with one.`);
  const touched = change ? [...change.changed, ...change.deleted] : [];
  const changed = new Set(touched.map((file) => workspace.packFor(file)));
  const options = packs
    .toSorted((left, right) => Number(changed.has(right)) - Number(changed.has(left)))
    .map((pack) => ({
      value: pack.dir,
      label: printable(pack.name) + (changed.has(pack) ? " (changed on this branch)" : ""),
      hint: printable(pack.dir),
    }));
  const dir = await answer(prompts.autocomplete({ message: "Which pack changed?", options, maxItems: 10 }));
  return packs.find((pack) => pack.dir === dir);
}

/** With no default branch, the change is what is not committed yet. Without git, it is unknown. */
async function changeIfKnown(workspace: Workspace, named: string | undefined): Promise<Change | undefined> {
  if (named !== undefined) return readChange(workspace, { base: named });
  for (const base of [undefined, "HEAD"]) {
    try {
      return await readChange(workspace, { base });
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
    }
  }
  return undefined;
}

async function askForCategory(workspace: Workspace, home: NoteHome): Promise<string | undefined> {
  const pack = home.kind === "shared" ? undefined : workspace.packAt(home.dir);
  const choices = CATEGORIES[home.kind].map(async ({ name, level, meaning }) => {
    const effect = ((pack || home.kind === "shared") && (await nextVersionOf(workspace, pack, level))) || level;
    return { value: name, label: `${name.padEnd(14)} → ${effect.padEnd(7)} ${meaning}` };
  });
  const options = await Promise.all(choices);
  const message = "What kind of change is it, and so which version comes next?";
  return answer(
    prompts.select({ message, options, initialValue: workspace.config.notes?.defaultCategory ?? "minorAnalysis" }),
  );
}

async function askForMessage({ config }: Workspace, { env }: Terminal): Promise<string | undefined> {
  const editor = env["VISUAL"] || env["EDITOR"];
  for (;;) {
    const message = await answer(
      prompts.text({
        message: `What is different for users?${editor ? " Leave this empty to write in your editor." : ""}`,
        validate: (text) => (editor || text?.trim() ? undefined : "Write a sentence, in Markdown."),
      }),
    );
    if (message === undefined || message.trim() || !editor) return message;
    const written = writeInEditor(editor, `${config.notes?.marker ?? "*"} `);
    if (/[^\s*+-]/.test(written)) return written;
    prompts.log.warn("The editor gave no text.");
  }
}

function writeInEditor(editor: string, draft: string): string {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "qlpress-"));
  const file = path.join(folder, "note.md");
  try {
    fs.writeFileSync(file, draft);
    // As in git, the variable is the user's own shell command, and may hold arguments.
    const argument = process.platform === "win32" ? '"%QLPRESS_NOTE%"' : '"$QLPRESS_NOTE"';
    spawnSync(`${editor} ${argument}`, { shell: true, stdio: "inherit", env: { ...process.env, QLPRESS_NOTE: file } });
    return SourceFile.fromBytes(file, fs.readFileSync(file)).text;
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

function askForId(workspace: Workspace, draft: NoteDraft): Promise<string | undefined> {
  const validate = (id: string | undefined): string | undefined => {
    try {
      freePath(workspace, { ...draft, id: id || undefined });
      return undefined;
    } catch (error) {
      if (error instanceof Refusal || error instanceof UsageError) return error.message;
      throw error;
    }
  };
  const message = "A few words for the file's name, or Enter for these:";
  const { id } = parseName(path.posix.basename(freePath(workspace, draft)));
  return answer(prompts.text({ message, placeholder: id, defaultValue: id, validate }));
}
