import fs from "node:fs";
import path from "node:path";
import type { Command } from "commander";
import { UsageError } from "../../findings/errors.js";
import { checkDate, chooseCategory, composeNote, type NoteDraft } from "../../notes/compose.js";
import { homeAt, sharedHome, type NoteHome } from "../../notes/home.js";
import { printable, series } from "../../text/phrasing.js";
import { toWorkspacePath } from "../../workspace/paths.js";
import { realLocation } from "../../workspace/root.js";
import { openWorkspace, type Workspace } from "../../workspace/workspace.js";
import { withExamples, type Context } from "../command.js";
import { findingsAsText } from "../print-findings.js";

interface Options {
  readonly category?: string;
  readonly id?: string;
  readonly message?: string;
  readonly date?: string;
}

export function define(command: Command, context: Context): void {
  withExamples(command, "new", 'new java/ql/src --category fix --message "Fixed a crash on empty archives."')
    .argument("[pack]", "the pack, by name or folder (default: the one around the current folder)")
    .option("--category <category>", "the kind of change, such as fix (default: the setting notes.defaultCategory)")
    .option("--message <text>", "what changed for users, in Markdown")
    .option("--id <id>", "a few words for the file's name (default: the message's first)")
    .option("--date <date>", "the day of the change, as YYYY-MM-DD (default: today)")
    .action(async (packName: string | undefined, options: Options) => {
      const { terminal } = context;
      const workspace = await openWorkspace(context.cwd);
      const draft = await completeDraft(workspace, context, packName, options);
      if (!draft) return context.fail();

      const { source, repaired, warnings } = await composeNote(workspace, draft);
      const target = workspace.files.absolute(source.path);
      fs.mkdirSync(path.dirname(target), { recursive: true });
      fs.writeFileSync(target, source.bytes, { flag: "wx" });
      for (const { problem } of repaired) terminal.err(`${problem} This was fixed.\n`);
      terminal.err(findingsAsText(terminal, await openWorkspace(context.cwd), warnings));
      const pack = draft.home.kind === "shared" ? undefined : workspace.packAt(draft.home.dir);
      if (pack && !pack.version)
        terminal.err(`${printable(pack.name)} has no version, so no release will take this note.\n`);
      terminal.out(`${printable(path.relative(realLocation(context.cwd), target))}\n`);
    });
}

/** The flags, with the rest asked for on a terminal. Undefined if the user canceled. */
async function completeDraft(
  workspace: Workspace,
  { cwd, terminal }: Context,
  packName: string | undefined,
  options: Options,
): Promise<NoteDraft | undefined> {
  const { message, date } = options;
  if (date !== undefined) checkDate(date);
  const named = packName === undefined ? undefined : await homeNamed(workspace, cwd, packName);
  const home = (await sharedHome(workspace)) ?? named ?? (await homeAround(workspace, cwd));
  // On a terminal, the default category is offered as the first choice, unless the flags give everything else.
  const category = options.category ?? workspace.config.notes?.defaultCategory;
  if (home && category !== undefined && message !== undefined) {
    return { ...options, home, category: chooseCategory(workspace, home, category), message };
  }
  if (terminal.isInteractive) {
    const { askForNote } = await import("../ask-for-note.js");
    return askForNote(workspace, terminal, { ...options, home });
  }
  const given = { "the pack": home, "--category": category, "--message": message };
  const missing = Object.entries(given).flatMap(([name, value]) => (value === undefined ? [name] : []));
  throw new UsageError(`There is no terminal to ask on, so give ${series(missing, "and")}. See "qlpress new --help".`);
}

async function homeNamed(workspace: Workspace, cwd: string, name: string): Promise<NoteHome> {
  const dir = toWorkspacePath(workspace.root, path.resolve(realLocation(cwd), name));
  return (dir === undefined ? undefined : await homeAt(workspace, dir)) ?? workspace.findPack(name, cwd);
}

async function homeAround(workspace: Workspace, cwd: string): Promise<NoteHome | undefined> {
  const dir = toWorkspacePath(workspace.root, realLocation(cwd)) ?? ".";
  const packs = (await workspace.packs()).filter((pack) => !pack.isTest);
  if (packs.length === 1) return packs[0];
  const around = dir === "." ? undefined : workspace.packFor(`${dir}/`);
  return packs.find((pack) => pack === around);
}
