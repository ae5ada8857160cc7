import path from "node:path";
import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { nearest } from "../text/nearest.js";
import { quote } from "../text/phrasing.js";
import { isMapping, readYamlMapping } from "../text/yaml.js";
import type { WorkspaceFiles } from "./files.js";
import { matchesAny, matchesInOrder, patternFrom } from "./globs.js";
import { CODEQL_MANIFESTS, inTestFolder } from "./pack.js";
import { WORKSPACE_FILES } from "./root.js";

/** What qlpress takes from a `codeql-workspace.yml` or `.codeqlmanifest.json`. */
export interface WorkspaceFile {
  readonly path: string;
  /** Patterns, from the workspace root, that match every manifest that it provides. */
  readonly provide: readonly string[];
  /** The workspace file that provides a manifest: this one, or one that this one provides. */
  providerOf(manifest: string): WorkspaceFile | undefined;
  /** The policies by name. Their presence shows that the CodeQL CLI releases this workspace. */
  readonly versionPolicies: Readonly<Record<string, unknown>> | undefined;
}

/** Reads the root's workspace file, and those that it provides, except where config `ignores` them. */
export async function readWorkspaceFile(
  files: WorkspaceFiles,
  ignores: (file: string) => boolean,
): Promise<WorkspaceFile | undefined> {
  const seen = new Set<string>();

  async function readTree(file: string, outerPolicies?: WorkspaceFile["versionPolicies"]): Promise<WorkspaceFile> {
    seen.add(file);
    const { provide, includes, excludes, versionPolicies = outerPolicies } = readSettings(files, file);
    const nested: WorkspaceFile[] = [];
    const found = await files.find(patternsFor(WORKSPACE_FILES, provide));
    const others = found.filter((each) => each !== file && each === workspaceFileIn(files, path.posix.dirname(each)));
    const ignoredByGit = files.tree.ignored(others);
    for (const other of others) {
      if (seen.has(other) || ignoredByGit.has(other) || ignores(other) || !includes(other) || excludes(other)) continue;
      // A test of a tool may need a broken file.
      if (inTestFolder(other) && attempt(() => readSettings(files, other)) instanceof InputFault) continue;
      nested.push(await readTree(other, versionPolicies));
    }
    const self: WorkspaceFile = {
      path: file,
      provide: [...patternsFor(CODEQL_MANIFESTS, provide), ...nested.flatMap((each) => each.provide)],
      providerOf(manifest) {
        if (excludes(manifest)) return undefined;
        return nested.map((each) => each.providerOf(manifest)).find(Boolean) ?? (includes(manifest) ? self : undefined);
      },
      versionPolicies,
    };
    return self;
  }

  const file = workspaceFileIn(files, ".");
  return file === undefined ? undefined : readTree(file);
}

function workspaceFileIn(files: WorkspaceFiles, folder: string): string | undefined {
  return WORKSPACE_FILES.map((name) => path.posix.join(folder, name)).find((file) => files.kind(file) !== undefined);
}

/** Patterns for the files with one of these names among all that `provide` matches. A folder gives all below it. */
function patternsFor(names: readonly string[], provide: readonly string[]): string[] {
  return provide.flatMap((pattern) => {
    if (!/\.(ya?ml|json)$/.test(pattern)) return [pattern, ...names.map((name) => `${pattern}/**/${name}`)];
    return names.some(matchesAny([path.posix.basename(pattern)])) ? [pattern] : [];
  });
}

function readSettings(files: WorkspaceFiles, file: string) {
  const source = files.read(file, LIMITS.settings);
  const yaml = readYamlMapping(source);
  const patterns = (key: string): string[] | undefined => {
    const value = yaml.data[key];
    const slip = value === undefined ? nearest(key, Object.keys(yaml.data), 1) : undefined;
    if (slip !== undefined) {
      const where = source.locate(yaml.keySpan(slip)?.start ?? 0);
      throw new InputFault("syntax", where, `A workspace file has no setting ${quote(slip)}.`, `Write "${key}".`);
    }
    if (value === undefined || value === null) return undefined;
    const list: unknown[] = [value].flat();
    if (list.every((item) => typeof item === "string")) return list;
    const where = source.locate(yaml.valueSpan(key)?.start ?? 0);
    throw new InputFault("syntax", where, `"${key}" is not a list of patterns.`, 'Write each as - "*/qlpack.yml".');
  };
  const fromRoot = (list: string[]) => list.flatMap((pattern) => patternFrom(path.posix.dirname(file), pattern) ?? []);

  const provide = fromRoot(patterns("provide") ?? CODEQL_MANIFESTS.map((name) => `**/${name}`));
  const policies = yaml.data["versionPolicies"];
  return {
    provide: provide.filter((pattern) => !pattern.startsWith("!")),
    includes: matchesInOrder(provide),
    excludes: matchesInOrder(fromRoot(patterns("ignore") ?? [])),
    versionPolicies: policies === undefined ? undefined : isMapping(policies) ? policies : {},
  };
}
