import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import * as prompts from "@clack/prompts";
import { Refusal, UsageError } from "../findings/errors.js";
import { CATEGORIES } from "../notes/categories.js";
import { chooseCategory, freePath, type NoteDraft } from "../notes/compose.js";
import type { NoteHome } from "../notes/home.js";
import { parseName } from "../notes/name.js";
import { nextVersionOf } from "../release/index.js";
import { printable } from "../text/phrasing.js";
import { SourceFile } from "../text/source-file.js";
import { readChange } from "../workspace/change.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Terminal } from "./terminal.js";

interface Given {
  readonly home: NoteHome | undefined;
  readonly category?: string;
  readonly message?: string;
  readonly id?: string;
  readonly date?: string;
}

/** Asks for what the flags left out. Undefined if the user cancels. */
export async function askForNote(
  workspace: Workspace,
  terminal: Terminal,
  given: Given,
): Promise<NoteDraft | undefined> {
  prompts.intro(given.home ? `A change note for ${printable(given.home.name)}` : "A change note");
  const home = given.home ?? (await askForPack(workspace));
  const name = home && (given.category ?? (await askForCategory(workspace, home)));
  const category = home && name !== undefined && chooseCategory(workspace, home, name);
  const message = category ? (given.message ?? (await askForMessage(workspace, terminal))) : undefined;
  const draft = home && category && message !== undefined && { ...given, home, category, message };
  const id = draft ? (given.id ?? (await askForId(workspace, draft))) : undefined;
  if (!draft || id === undefined) {
    prompts.cancel("No note was written.");
    return undefined;
  }
  prompts.outro("Commit the note with your change.");
  return { ...draft, id };
}

async function answer(question: Promise<string | symbol>): Promise<string | undefined> {
  const value = await question;
  return typeof value === "symbol" ? undefined : value;
}

async function askForPack(workspace: Workspace): Promise<NoteHome | undefined> {
  const packs = (await workspace.packs()).filter((pack) => pack.version !== undefined && !pack.isTest);
  if (packs.length === 0)
    throw new UsageError(`No pack in ${workspace.root} has a version. Add a qlpack.yml with one.`);
  const changed = new Set((await changedFiles(workspace)).map((file) => workspace.packFor(file)));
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

/** Without git or a base branch no pack is suggested first. */
async function changedFiles(workspace: Workspace): Promise<string[]> {
  for (const base of [undefined, "HEAD"]) {
    try {
      const { changed, deleted } = await readChange(workspace, { base });
      return [...changed, ...deleted];
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
    }
  }
  return [];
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
