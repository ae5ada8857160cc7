import path from "node:path";
import type { Fault, Finding } from "../findings/finding.js";
import { runRules, type Rule } from "../findings/rule.js";
import { startOf } from "../text/input-fault.js";
import { quote } from "../text/phrasing.js";
import { isSameFormat, isSlipFor } from "../text/slips.js";
import type { WorkspaceFiles } from "./files.js";
import { configured, type Linter } from "./linter.js";
import { CODEQL_MANIFESTS, inTestFolder, NOTES_FOLDER } from "./pack.js";
import { CONFIG_FILES, WORKSPACE_FILES } from "./root.js";
import type { Workspace } from "./workspace.js";

/** A file that qlpress finds by its name. */
interface KnownFile {
  /** The names that it may have, the usual one first. */
  readonly names: readonly string[];
  /** What follows if it is not found, as it reads after "so". */
  readonly loss: string;
  /** Whether qlpress looks for it in this folder. */
  belongsIn(folder: string, workspace: Workspace): boolean;
}

/** A file or folder that is not read because of its name. */
export interface Misnamed {
  readonly file: string;
  readonly wanted: string;
  readonly loss: string;
}

const CHANGELOG = "CHANGELOG.md";
/** Whether the folder is a pack that keeps a changelog and a release record of its own. */
const isReleased = (folder: string, workspace: Workspace): boolean =>
  workspace.packAt(folder)?.version !== undefined && !("changelog" in (workspace.config.release ?? {}));

const KNOWN_FILES: readonly KnownFile[] = [
  { names: CODEQL_MANIFESTS, loss: "it does not define a pack", belongsIn: (folder) => !inTestFolder(folder) },
  { names: WORKSPACE_FILES, loss: "it does not decide which packs there are", belongsIn: (dir) => !inTestFolder(dir) },
  { names: CONFIG_FILES, loss: "its settings do not apply", belongsIn: (folder) => folder === "." },
  { names: ["codeql-pack.release.yml"], loss: "the pack's last release is not known", belongsIn: isReleased },
  { names: [CHANGELOG], loss: "releases are not added to it", belongsIn: isReleased },
];
/** Each of the names above, and each slip in one, has one of these words. */
const MAY_BE_MISNAMED = /(pack|codeql|press|log)[^/]*$|\.qll$|\/released\/[^/]+$/i;

const MANIFEST = "name: acme/java-queries\nversion: 1.0.0\n";

export const fileName: Rule<Misnamed & { readonly files: WorkspaceFiles }> = {
  id: "file-name",
  summary: "A file that qlpress finds by its name has exactly that name.",
  reason:
    "With a wrong letter case, extension or separator in its name, a manifest, workspace file, config, changelog, " +
    "release record, library, query, help file, guide or schema script is not read, and nothing else would say so. In most cases, `lint --fix` renames the " +
    "file if it is already in the right format and the name is free.",
  examples: [
    {
      title: "A manifest with the other extension for YAML",
      files: { "java/ql/src/qlpack.yaml": MANIFEST },
      finds: "warning",
      fixed: { "java/ql/src/qlpack.yml": MANIFEST },
    },
    { title: "A config with a dot before its name", files: { ".qlpress.yml": "ignore: [vendor]\n" }, finds: "warning" },
  ],
  check: ({ files, ...misnamed }) => [faultOf(files, misnamed)],
};

export const fileNamesLinter: Linter = {
  rules: [fileName],
  lint(workspace, scope) {
    // Deleting a file can leave one with a similar name in its place.
    const folders = new Set((scope.change?.deleted ?? []).map((file) => path.posix.dirname(file)));
    const candidates = [...scope.files(), ...[...folders].flatMap((folder) => filesIn(workspace, folder))];
    return findingsAmong(workspace, candidates);
  },
};

/** The misnamed files that bear on a release. Where there is a workspace file, this needs no listing. */
export async function misnamedFiles(workspace: Workspace): Promise<Finding[]> {
  const { files, workspaceFile } = workspace;
  const besideManifests = workspaceFile?.provide.map((pattern) => path.posix.join(pattern, "../*[pP][aA][cC][kK]*"));
  const candidates = [
    ...[".", ...(await workspace.packs()).map(({ dir }) => dir)].flatMap((folder) => filesIn(workspace, folder)),
    ...(besideManifests ? await files.find(besideManifests) : workspace.list()),
  ];
  return configured(workspace, findingsAmong(workspace, candidates));
}

function filesIn({ files }: Workspace, folder: string): string[] {
  return files.entries(folder).map((name) => path.posix.join(folder, name));
}

function findingsAmong(workspace: Workspace, candidates: readonly string[]): Finding[] {
  const { files } = workspace;
  const found = [...new Set(candidates.filter((file) => MAY_BE_MISNAMED.test(file)))]
    .flatMap((file) => misnamedKnownFile(workspace, file) ?? misnamedByPattern(workspace, file) ?? [])
    .filter(({ file }) => files.kind(file) === "file" && !workspace.skips(file));
  const ignored = workspace.ignoredByGit(found.map(({ file }) => file));
  return found.flatMap((each) => (ignored.has(each.file) ? [] : runRules([fileName], { ...each, files })));
}

function misnamedKnownFile(workspace: Workspace, file: string): Misnamed | undefined {
  const [folder, name] = [path.posix.dirname(file), path.posix.basename(file)];
  const isSlip = (wanted: string): boolean => isSlipFor(name, wanted) && !isSpellingOf(wanted, name);
  const known = KNOWN_FILES.find(({ names }) => names.some(isSlip));
  if (!known?.belongsIn(folder, workspace)) return undefined;
  const beside = workspace.files.entries(folder);
  const used = known.names.find((each) => beside.some((other) => isSpellingOf(each, other)));
  const wanted = used ?? known.names.find(isSlip) ?? name;
  // Beside the real file, one in another format is something else, such as an export.
  if (wanted === name || (used && !isSameFormat(name, used))) return undefined;
  return { file, wanted, loss: known.loss };
}

/** A changelog is found in any letter case. */
function isSpellingOf(wanted: string, name: string): boolean {
  return wanted === CHANGELOG ? name.toLowerCase() === wanted.toLowerCase() : name === wanted;
}

/** Libraries and archived sections have a pattern for their names. */
function misnamedByPattern(workspace: Workspace, file: string): Misnamed | undefined {
  const name = path.posix.basename(file);
  if (/\.qll$/i.test(name)) {
    const wanted = name.replace(/qll$/i, "qll");
    return wanted !== name && workspace.packFor(file) ? { file, wanted, loss: "it cannot be imported" } : undefined;
  }
  const numbers = /^v?(\d+)[._-](\d+)[._-](\d+)\b/i.exec(name)?.slice(1);
  const wanted = `${numbers?.join(".")}.md`;
  const isArchived = path.posix.dirname(file).endsWith(`${NOTES_FOLDER}/released`);
  if (!numbers || !isArchived || name === wanted || !isSlipFor(name.replace(/^v/i, "_"), wanted)) return undefined;
  return { file, wanted, loss: "it does not count as a released section" };
}

function faultOf(files: WorkspaceFiles, { file, wanted, loss }: Misnamed): Fault {
  const [folder, name] = [path.posix.dirname(file), path.posix.basename(file)];
  const isTaken = files.entries(folder).includes(wanted);
  const canRename = !isTaken && isSameFormat(name, wanted);
  const rename = canRename ? `Rename it to ${wanted}.` : `Convert it, and save it as ${wanted}.`;
  return {
    ...startOf(file),
    severity: "warning",
    problem: `qlpress reads ${wanted} and not ${quote(name)}, so ${loss}.`,
    cure: `${isTaken ? `Move its content to ${wanted}.` : rename} If it is something else, add it to "ignore" in qlpress.yml.`,
    fix: canRename && files.kind(file) === "file" ? { renameTo: path.posix.join(folder, wanted) } : undefined,
  };
}
