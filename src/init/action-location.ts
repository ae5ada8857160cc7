import fs from "node:fs";
import path from "node:path";
import { UsageError } from "../findings/errors.js";
import { quote } from "../text/phrasing.js";
import { Git } from "../workspace/git.js";

/** Where workflows look for the action when no repository on GitHub is known to hold it. */
export const LOCAL_ACTION = "./.github/actions/qlpress";

/** All that the action needs to build and run. */
const ACTION_SOURCES = [".gitignore", "action.yml", "package.json", "package-lock.json", "scripts", "src"];

/** What follows `uses:`. It is the user's choice, else the very commit that `installation` is a clone of. */
export function actionLocation(chosen: string | undefined, installation: string): string {
  if (chosen === undefined) return publishedCommit(installation) ?? LOCAL_ACTION;
  if (/^([\w.-]+(\/[\w.-]+)+@[\w./+-]+|\.\/[\w./ -]*)$/.test(chosen) && !chosen.split("/").includes(".."))
    return chosen;
  const forms = "Give OWNER/REPOSITORY@REF for a repository on GitHub, or ./FOLDER for a folder of this one.";
  throw new UsageError(`${quote(chosen)} is not the address of an action. ${forms}`);
}

/** What the user must still do for a workflow to find the action, if anything. */
export function howToProvide(action: string, repositoryRoot: string, installation: string): string | undefined {
  if (!action.startsWith("./") || fs.existsSync(path.join(repositoryRoot, action, "action.yml"))) return undefined;
  const clone = isClone(installation) ? `"${installation}"` : "PATH_TO_YOUR_CLONE_OF_QLPRESS";
  const archive = `git -C ${clone} archive --prefix="${path.posix.join(action, "/")}" HEAD ${ACTION_SOURCES.join(" ")}`;
  return [
    `One step is left. The workflows run the action in ${action}, so copy it there:`,
    `  ${archive} | tar -xf - -C "${repositoryRoot}"`,
    'Or, if a repository on GitHub holds qlpress, change their "uses:" to OWNER/REPOSITORY@REF.',
  ].join("\n\n");
}

function publishedCommit(installation: string): string | undefined {
  if (!isClone(installation)) return undefined;
  const git = new Git(installation);
  const url = git.tryText(["config", "remote.origin.url"])?.trim() ?? "";
  const repository = /[@/]github\.com[:/]([\w.-]+\/[\w.-]+?)(\.git)?\/?$/.exec(url)?.[1];
  const isPushed = repository && git.tryText(["for-each-ref", "--contains=HEAD", "refs/remotes/origin"]);
  return isPushed ? `${repository}@${git.tryText(["rev-parse", "HEAD"])?.trim()}` : undefined;
}

/** A copy in `node_modules` lies in its user's repository, whose remote is not the home of qlpress. */
function isClone(installation: string): boolean {
  return fs.existsSync(path.join(installation, ".git"));
}
