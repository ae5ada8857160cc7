import fs from "node:fs";
import path from "node:path";
import rcompare from "semver/functions/rcompare.js";
import satisfies from "semver/functions/satisfies.js";
import valid from "semver/functions/valid.js";
import { UsageError } from "../findings/errors.js";
import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { groupBy } from "../text/ordering.js";
import { quote } from "../text/phrasing.js";
import { isMapping, readYamlMapping } from "../text/yaml.js";
import type { Pack } from "../workspace/pack.js";
import { openFolder, type Workspace } from "../workspace/workspace.js";

/** A pack with the workspace that it is read through. */
export interface PackSource {
  readonly workspace: Workspace;
  readonly pack: Pack;
}

/** Enough for `qlpacks/SCOPE/NAME/VERSION` in a CodeQL bundle, and for `java/ql/lib` in a checkout. */
const DEEPEST_PACK = 4;
/** Where a downloaded query pack keeps copies of the libraries that it needs. */
const BUNDLED_LIBRARIES = ".codeql/libraries";
const LOCK_FILES = ["codeql-pack.lock.yml", "qlpack.lock.yml"];

/** The packs in the folders of `--search-path`. They are looked for when the first one is needed. */
export class SearchPath {
  private byName: Map<string, PackSource[]> | undefined;

  constructor(private readonly folders: readonly string[]) {
    const missing = folders.find((folder) => !fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory());
    if (missing === undefined) return;
    const suggestion = 'Name a folder that holds packs, such as the one that "codeql pack download" fills.';
    throw new UsageError(`The search path has ${quote(missing)}, which is not a folder. ${suggestion}`);
  }

  /**
   * The version that the dependent's lock file names, or else the highest in the range. As for the CodeQL CLI, a pack
   * in a checkout will do whatever its version is.
   */
  find(name: string, range: string, dependent?: PackSource): PackSource | undefined {
    this.byName ??= groupBy(
      this.folders.flatMap((folder) => packsIn(folder, 0)),
      ({ pack }) => pack.name,
    );
    const candidates = this.byName.get(name);
    if (!candidates) return undefined;
    const locked = dependent && lockedVersion(name, dependent);
    const versionOf = ({ pack }: PackSource) => valid(pack.version) ?? "0.0.0";
    const isInRange = (each: PackSource) =>
      range === "${workspace}" || satisfies(versionOf(each), range, { includePrerelease: true });
    return (
      candidates.find(({ pack }) => locked !== undefined && pack.version === locked) ??
      candidates.filter(isInRange).sort((left, right) => rcompare(versionOf(left), versionOf(right)))[0] ??
      candidates.find(({ workspace, pack }) => path.basename(workspace.root) !== pack.version)
    );
  }
}

function packsIn(folder: string, depth: number): PackSource[] {
  const workspace = openFolder(folder);
  const pack = workspace.packAt(".");
  if (pack?.format === "codeql") {
    const hasBundle = depth <= DEEPEST_PACK && workspace.files.kind(BUNDLED_LIBRARIES) === "directory";
    return [{ workspace, pack }, ...(hasBundle ? packsIn(path.join(folder, BUNDLED_LIBRARIES), 1) : [])];
  }
  if (depth >= DEEPEST_PACK) return [];
  const inner = workspace.files.entries(".").filter((name) => !name.startsWith(".") && name !== "node_modules");
  return inner
    .filter((name) => workspace.files.kind(name) === "directory")
    .flatMap((name) => packsIn(path.join(folder, name), depth + 1));
}

function lockedVersion(name: string, { workspace, pack }: PackSource): string | undefined {
  const file = LOCK_FILES.map((each) => path.posix.join(pack.dir, each)).find((each) => workspace.files.kind(each));
  const lock = file && attempt(() => readYamlMapping(workspace.files.read(file, LIMITS.settings)));
  const dependencies = !lock || lock instanceof InputFault ? undefined : lock.data["dependencies"];
  const entry = isMapping(dependencies) ? dependencies[name] : undefined;
  return isMapping(entry) && typeof entry["version"] === "string" ? entry["version"] : undefined;
}
