import fs from "node:fs";
import path from "node:path";
import { Option, type Command } from "commander";
import { UsageError } from "../../findings/errors.js";
import { checkDate, chooseCategory, composeNote, type NoteDraft } from "../../notes/compose.js";
import { homeAt, sharedHome, type NoteHome } from "../../notes/home.js";
import { printable, series } from "../../text/phrasing.js";
import { readChange } from "../../workspace/change.js";
import { toWorkspacePath } from "../../workspace/paths.js";
import { realLocation } from "../../workspace/root.js";
import { openWorkspace, type Workspace } from "../../workspace/workspace.js";
import { searchPathOption, withExamples, type Context } from "../command.js";
import { findingsAsText } from "../print-findings.js";

interface Options {
  readonly category?: string;
  readonly id?: string;
  readonly message?: string;
  readonly date?: string;
  readonly fromDiff?: boolean;
  readonly base?: string;
  readonly searchPath?: string[];
}

export function define(command: Command, context: Context): void {
  withExamples(
    command,
    "new",
    "new --from-diff",
    'new java/ql/src --category fix --message "Fixed a crash on empty archives."',
  )
    .argument("[pack]", "the pack, by name or folder (default: the one around the current folder)")
    .option("--category <category>", "the kind of change, such as fix (default: the setting notes.defaultCategory)")
    .option("--message <text>", "what changed for users, in Markdown")
    .option("--id <id>", "a few words for the file's name (default: the message's first)")
    .option("--date <date>", "the day of the change, as YYYY-MM-DD (default: today)")
    .addOption(
      new Option("--from-diff", "draft a note for each pack and category that the branch has changes in").conflicts([
        "category",
        "message",
      ]),
    )
    .option("--base <ref>", "what the branch will be merged into, for the drafts (default: the default branch)")
    .addOption(searchPathOption())
    .action(async (packName: string | undefined, options: Options) => {
      if (options.date !== undefined) checkDate(options.date);
      const workspace = await openWorkspace(context.cwd, options);
      const named = packName === undefined ? undefined : await homeNamed(workspace, context.cwd, packName);
      const drafts = options.fromDiff
        ? await draftsFromDiff(workspace, context, named, options)
        : await completeDraft(workspace, context, named, options);
      if (!drafts) return context.fail();
      await writeNotes(workspace, context, drafts);
    });
}

/** If one of the drafts cannot become a note, none is written. */
async function writeNotes(
  workspace: Workspace,
  { cwd, terminal }: Context,
  drafts: readonly NoteDraft[],
): Promise<void> {
  const notes = await Promise.all(
    drafts.map(async (draft) => ({ ...draft, ...(await composeNote(workspace, draft)) })),
  );
  for (const { home, source, repaired, warnings } of notes) {
    const target = workspace.files.absolute(source.path);
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, source.bytes, { flag: "wx" });
    for (const { problem } of repaired) terminal.err(`${problem} This was fixed.\n`);
    if (warnings.length > 0) terminal.err(findingsAsText(terminal, await openWorkspace(cwd), warnings));
    const pack = home.kind === "shared" ? undefined : workspace.packAt(home.dir);
    if (pack && !pack.version)
      terminal.err(`${printable(pack.name)} has no version, so no release will take this note.\n`);
    terminal.out(`${printable(path.relative(realLocation(cwd), target))}\n`);
  }
}

async function draftsFromDiff(
  workspace: Workspace,
  { terminal }: Context,
  named: NoteHome | undefined,
  { base, id, date }: Options,
): Promise<NoteDraft[]> {
  const { draftNotes } = await import("../../changes/draft.js");
  const drafts = await draftNotes(workspace, await readChange(workspace, { base }), { home: named, id, date });
  if (drafts.length === 0) {
    terminal.err(
      'There is nothing to draft: the branch changes no public name or query that lacks a note. To describe another change, run "qlpress new".\n',
    );
  }
  return drafts;
}

/** The flags, with the rest asked for on a terminal, where the user may take several drafts. Undefined if canceled. */
async function completeDraft(
  workspace: Workspace,
  { cwd, terminal }: Context,
  named: NoteHome | undefined,
  options: Options,
): Promise<NoteDraft[] | undefined> {
  const { message } = options;
  const home = (await sharedHome(workspace)) ?? named ?? (await homeAround(workspace, cwd));
  // On a terminal, the default category is offered as the first choice, unless the flags give everything else.
  const category = options.category ?? workspace.config.notes?.defaultCategory;
  if (home && category !== undefined && message !== undefined) {
    return [{ ...options, home, category: chooseCategory(workspace, home, category), message }];
  }
  if (terminal.isInteractive) {
    const { askForNotes } = await import("../ask-for-note.js");
    return askForNotes(workspace, terminal, { ...options, home });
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
