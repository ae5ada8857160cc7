import path from "node:path";
import { UsageError } from "../findings/errors.js";
import { sharedFolder } from "../notes/index.js";
import { WorkspaceFiles } from "../workspace/files.js";
import { NOTES_FOLDER, NPM_MANIFEST, type Pack } from "../workspace/pack.js";
import type { Action } from "../workspace/plan.js";
import { CONFIG_FILES } from "../workspace/root.js";
import type { Workspace } from "../workspace/workspace.js";
import { planActionCopy } from "./action-copy.js";
import { actionLocation, actionsIn } from "./action-location.js";
import { detectLayout } from "./layout.js";
import { readYaml } from "./read-yaml.js";
import { WORKFLOWS, type WorkflowName } from "./workflows.js";

const RELEASE_ADVICE =
  "The first run of the release workflow makes a tag and a GitHub release for each current version that has none.\n" +
  'In the repository\'s settings, under Actions, turn on "Allow GitHub Actions to create and approve pull requests".';

export interface InitOptions {
  /** What follows `uses:` to run the qlpress action. */
  readonly action?: string | undefined;
  /** Whether to add the workflow that publishes the site. */
  readonly pages?: boolean | undefined;
  /** Whether to add the workflow that opens release pull requests and publishes their versions. */
  readonly release?: boolean | undefined;
  /** Whether to add the workflows for help previews. By default, unless every pack is an npm package. */
  readonly previews?: boolean | undefined;
  /** Whether the workflows are for GitHub Enterprise Server. */
  readonly enterpriseServer?: boolean | undefined;
}

export interface InitPlan {
  /** The files of the whole repository, since GitHub reads workflows at its root only. Paths here count from it. */
  readonly files: WorkspaceFiles;
  readonly actions: Action[];
  /** The workflows and config that are there already. */
  readonly kept: string[];
  /** Sentences on the layout that the new config was made for. */
  readonly observations: readonly string[];
  /** What the user should know or must still do. */
  readonly advice: string[];
}

/** What the repository lacks. Of the files that exist, only those in a copy of the action are ever written. */
export async function planInit(workspace: Workspace, options: InitOptions): Promise<InitPlan> {
  const { repositoryRoot, prefix: folder } = workspace.git;
  const files = new WorkspaceFiles(repositoryRoot);
  const packs = await workspace.packs();
  const isNpmProject = packs.length === 0 && !workspace.workspaceFile && workspace.files.kind(NPM_MANIFEST) === "file";
  const onlyNpm = isNpmProject || (packs.length > 0 && packs.every((pack) => pack.format === "npm"));

  const inUse = Object.keys(WORKFLOWS)
    .flatMap((name) => existing(files, workflowFile(name)) ?? [])
    .flatMap((file) => actionsIn(readYaml(files, file)));
  const action = actionLocation(options.action, inUse);
  const { enterpriseServer = false } = options;
  const settings = { action, folder, enterpriseServer, defaultBranch: defaultBranch(workspace) };
  const previews = options.previews ?? !(onlyNpm || workspace.config.disable?.includes("qhelp"));
  const config = folder + CONFIG_FILES[0];
  const layout = existing(files, config) ? undefined : await detectLayout(workspace);
  const wanted = [
    ...chooseWorkflows({ ...options, previews }).map((name) => write(workflowFile(name), WORKFLOWS[name](settings))),
    write(config, layout?.config ?? ""),
  ];
  const packFolders = isNpmProject ? ["."] : packs.filter(isReleased).map((pack) => pack.dir);
  // Git keeps no empty folder, and a dotfile is not a note.
  const placeholders = notesFolders(workspace, layout?.notesFolder ?? sharedFolder(workspace), packFolders)
    .filter((notes) => files.kind(folder + notes) === undefined)
    .map((notes) => write(`${folder}${notes}/.gitkeep`, ""));

  const copy = action.startsWith("./") ? planActionCopy(files, path.posix.join(action, ".")) : undefined;
  const other = inUse.find((address) => address !== action);
  const advice = [
    copy?.advice,
    other && `A workflow that was kept uses ${other}. To use ${action} there too, change its "uses:" line.`,
    options.release && !existing(files, workflowFile("release")) && RELEASE_ADVICE,
    packs.length === 0 && !isNpmProject && "There is no pack yet. Add a qlpack.yml with a name and a version.",
  ];
  return {
    files,
    actions: [...wanted.filter((each) => !existing(files, each.path)), ...placeholders, ...(copy?.actions ?? [])],
    kept: wanted.flatMap((each) => existing(files, each.path) ?? []),
    observations: layout?.observations ?? [],
    advice: advice.filter((text) => typeof text === "string"),
  };
}

function chooseWorkflows({ previews, pages, release, enterpriseServer }: InitOptions): WorkflowName[] {
  if (pages && enterpriseServer) {
    throw new UsageError(
      "GitHub Enterprise Server cannot run the actions that the Pages workflow uses. Leave out --pages, and publish " +
        "the folder that the action's site command builds.",
    );
  }
  const isChosen = { check: true, preview: previews, comment: previews && !enterpriseServer, pages, release };
  return (Object.keys(WORKFLOWS) as WorkflowName[]).filter((name) => isChosen[name]);
}

function notesFolders(workspace: Workspace, shared: string | undefined, packFolders: readonly string[]): string[] {
  if (workspace.config.disable?.includes("notes")) return [];
  return shared ? [shared] : packFolders.map((dir) => path.posix.join(dir, NOTES_FOLDER));
}

function workflowFile(name: string): string {
  return `.github/workflows/qlpress-${name}.yml`;
}

function write(file: string, content: string): Action {
  return { kind: "write", path: file, content };
}

/** `file`, or the same name with `.yaml`, if either exists. */
function existing(files: WorkspaceFiles, file: string): string | undefined {
  // A folder that leads outside the repository has no files of ours, and the attempt to write there tells why.
  if (files.kind(path.posix.dirname(file)) !== "directory") return undefined;
  return [file, file.replace(/yml$/, "yaml")].find((each) => files.kind(each) !== undefined);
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
