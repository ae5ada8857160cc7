import fs from "node:fs";
import path from "node:path";
import gt from "semver/functions/gt.js";
import valid from "semver/functions/valid.js";
import { UsageError } from "../findings/errors.js";
import { packageRoot, packageVersion } from "../findings/installation.js";
import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import type { WorkspaceFiles } from "../workspace/files.js";
import type { Action } from "../workspace/plan.js";
import { readYaml } from "./read-yaml.js";

/** The name in the `package.json` of a copy. Only a folder with this name is ever overwritten. */
const COPY_NAME = "qlpress-action";

/** The folders of the package that the action needs. A copy has them at the same paths. */
const FOLDERS = ["action", "dist/action", "dist/theme"];

const OWN_FILES = {
  ".gitattributes": "* -text\ndist/** linguist-generated\n",
  ".gitignore": '# Many repositories ignore "dist", but the action needs every file here.\n!*\n',
  "qlpress.yml": "# This file makes the folder a workspace of its own, so that qlpress skips it.\n",
};

export interface ActionCopy {
  readonly actions: Action[];
  readonly advice?: string;
}

/** The writes that put this version of the action in `folder`, or that update an earlier copy there. */
export function planActionCopy(files: WorkspaceFiles, folder: string): ActionCopy {
  const inFolder = (file: string): string => path.posix.join(folder, file);
  const { name, version } = readYaml(files, inFolder("package.json"));
  const wanted = Object.entries(actionFiles()).map(([file, content]) => ({ path: inFolder(file), content }));

  if (name === COPY_NAME && typeof version === "string" && valid(version) && gt(version, packageVersion())) {
    return { actions: [], advice: `${folder} has qlpress ${version}, which is newer than this one, so it was kept.` };
  }
  if (name !== COPY_NAME && files.kind(inFolder("action.yml"))) {
    const advice = `${folder} has an action that init did not copy there, so it was kept. To replace it, delete it and run init again.`;
    return folder === "." ? { actions: [] } : { actions: [], advice };
  }
  if (name !== COPY_NAME && files.entries(folder).length > 0) {
    throw new UsageError(`${folder} has other files, so the action cannot go there. Name a new folder with --action.`);
  }
  const changed = wanted.filter(({ path: file, content }) => {
    const present = attempt(() => files.bytes(file, LIMITS.asset));
    return present instanceof InputFault || !present.equals(Buffer.from(content));
  });
  return { actions: changed.map((each) => ({ kind: "write", ...each })) };
}

/** `package.json` comes first, so that the next run finishes a copy that was interrupted. */
function actionFiles(): Record<string, string | Buffer> {
  const manifest = {
    name: COPY_NAME,
    version: packageVersion(),
    description: 'A copy of the qlpress action. Do not edit it: to update it, run "qlpress init" with a newer qlpress.',
    private: true,
    type: "module",
  };
  const root = packageRoot();
  const inFolders = FOLDERS.flatMap((folder) =>
    fs.readdirSync(path.join(root, folder)).map((name) => `${folder}/${name}`),
  );
  const copied = ["action.yml", ...inFolders.sort()].map(
    (file) => [file, fs.readFileSync(path.join(root, file))] as const,
  );
  return { "package.json": `${JSON.stringify(manifest, null, 2)}\n`, ...OWN_FILES, ...Object.fromEntries(copied) };
}
