import path from "node:path";
import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { WorkspaceFiles } from "../workspace/files.js";
import { packageRoot } from "../findings/installation.js";
import { NOTES_FOLDER, NPM_MANIFEST, type Pack } from "../workspace/pack.js";
import type { Action } from "../workspace/plan.js";
import { CONFIG_FILES } from "../workspace/root.js";
import type { Workspace } from "../workspace/workspace.js";
import { actionLocation, howToProvide } from "./action-location.js";
import { COMMENTED_CONFIG } from "./config.js";
import { checkWorkflow, commentWorkflow, pagesWorkflow, previewWorkflow } from "./workflows.js";

export interface InitOptions {
  /** What follows `uses:` to run the qlpress action. */
  readonly action?: string | undefined;
  /** Whether to add the workflow that publishes the site. */
  readonly pages?: boolean | undefined;
  /** Whether to add the workflows for help previews. By default, unless every pack is an npm package. */
  readonly previews?: boolean | undefined;
}

export interface InitPlan {
  /** The files of the whole repository, since GitHub reads workflows at its root only. Paths here count from it. */
  readonly files: WorkspaceFiles;
  readonly actions: Action[];
  /** The workflows and config that are there already. */
  readonly kept: string[];
  /** What the user must still do. */
  readonly advice: string[];
}

/** What the repository lacks. Nothing that exists is in the plan, whatever it holds. */
export async function planInit(workspace: Workspace, options: InitOptions): Promise<InitPlan> {
  const { repositoryRoot: root, prefix: folder } = workspace.git;
  const files = new WorkspaceFiles(root);
  const action = actionLocation(options.action, packageRoot());
  const packs = await workspace.packs();
  const isNpmProject = packs.length === 0 && !workspace.workspaceFile && workspace.files.kind(NPM_MANIFEST) === "file";
  const onlyNpm = isNpmProject || (packs.length > 0 && packs.every((pack) => pack.format === "npm"));

  const workflows = Object.entries({
    check: checkWorkflow,
    ...((options.previews ?? !onlyNpm) && { preview: previewWorkflow, comment: commentWorkflow }),
    ...(options.pages && { pages: pagesWorkflow }),
  }).map(([name, write]) => ({
    file: `.github/workflows/qlpress-${name}.yml`,
    content: write({ action, folder, defaultBranch: defaultBranch(workspace) }),
  }));
  const wanted = [...workflows, { file: folder + CONFIG_FILES[0], content: COMMENTED_CONFIG }];
  const existing = (file: string): string | undefined =>
    [file, file.replace(/yml$/, "yaml")].find(
      // A folder that leads outside has no files of ours, and the attempt to write there tells why.
      (each) => files.kind(each) !== undefined && files.kind(path.posix.dirname(each)) === "directory",
    );

  // Git keeps no empty folder, and a dotfile is not a note.
  const placeholders = (isNpmProject ? ["."] : packs.filter(isReleased).map((pack) => pack.dir))
    .map((dir) => path.posix.join(folder, dir, NOTES_FOLDER))
    .filter((notes) => files.kind(notes) === undefined)
    .map((notes) => ({ file: `${notes}/.gitkeep`, content: "" }));

  const lacking = [...wanted.filter(({ file }) => !existing(file)), ...placeholders];
  // A second run repeats the advice for as long as the first one's workflows lack their action.
  const usesAction = workflows.some((each) => lacking.includes(each) || isUnedited(files, each));
  const advice = [
    usesAction && howToProvide(action, root, packageRoot()),
    packs.length === 0 && !isNpmProject && "There is no pack yet. Add a qlpack.yml with a name and a version.",
  ];
  return {
    files,
    actions: lacking.map(({ file, content }) => ({ kind: "write", path: file, content })),
    kept: wanted.flatMap(({ file }) => existing(file) ?? []),
    advice: advice.filter((text) => typeof text === "string"),
  };
}

function isUnedited(files: WorkspaceFiles, { file, content }: { file: string; content: string }): boolean {
  const source = attempt(() => files.read(file, LIMITS.settings));
  return !(source instanceof InputFault) && source.text === content;
}

function isReleased(pack: Pack): boolean {
  return pack.version !== undefined && !pack.isTest;
}

function defaultBranch({ git }: Workspace): string {
  const remote = git.tryText(["symbolic-ref", "refs/remotes/origin/HEAD"])?.replace("refs/remotes/origin/", "");
  const local = (): string | undefined =>
    git.tryText(["for-each-ref", "--count=1", "--format=%(refname:lstrip=2)", "refs/heads/main", "refs/heads/master"]);
  return (remote ?? local())?.trim() || "main";
}
