import path from "node:path";
import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import type { SourceFile } from "../text/source-file.js";
import { readYamlMapping, type YamlMapping } from "../text/yaml.js";
import type { WorkspaceFiles } from "./files.js";

export type PackKind = "query" | "library";

export const CODEQL_MANIFESTS: readonly string[] = ["qlpack.yml", "codeql-pack.yml"];
export const NPM_MANIFEST = "package.json";
export const NOTES_FOLDER = "change-notes";

export interface Dependency {
  readonly name: string;
  /** A semver range, `*` or `${workspace}`. */
  readonly range: string;
  /** The manifest's key that lists it. */
  readonly section: string;
}

export interface Pack {
  /** The pack's folder. */
  readonly dir: string;
  readonly manifestPath: string;
  readonly format: "codeql" | "npm";
  readonly kind: PackKind;
  /** The manifest's name, or the folder for a pack that has none. */
  readonly name: string;
  /** The version as it is written. A pack without one is never released. */
  readonly version: string | undefined;
  readonly groups: readonly string[];
  readonly dependencies: readonly Dependency[];
  readonly isTest: boolean;
  /** The whole manifest, or why it cannot be read. The other fields are guesses then. */
  readonly manifest: Manifest | InputFault;
}

export interface Manifest extends YamlMapping {
  readonly source: SourceFile;
}

const NPM_SECTIONS = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];

export function readPack(files: WorkspaceFiles, manifestPath: string): Pack {
  const dir = path.posix.dirname(manifestPath);
  const format = path.posix.basename(manifestPath) === NPM_MANIFEST ? "npm" : "codeql";
  const manifest = attempt((): Manifest => {
    const source = files.read(manifestPath, LIMITS.settings);
    return { source, ...readYamlMapping(source) };
  });
  const data = manifest instanceof InputFault ? { library: kindByLayout(dir) === "library" } : manifest.data;
  const groups = [data["groups"] ?? []].flat().map(String);
  return {
    dir,
    manifestPath,
    format,
    kind: format === "npm" || String(data["library"]) === "true" ? "library" : "query",
    name: typeof data["name"] === "string" ? data["name"] : dir,
    version: manifest instanceof InputFault ? undefined : writtenVersion(manifest),
    groups,
    dependencies: (format === "npm" ? NPM_SECTIONS : ["dependencies"]).flatMap((section) =>
      dependenciesIn(section, data[section]),
    ),
    isTest: format === "codeql" && ("tests" in data || groups.includes("test")),
    manifest,
  };
}

/** The kind of pack that a folder holds by the layout of github/codeql. */
export function kindByLayout(dir: string): PackKind | undefined {
  if (/^shared\//.test(dir)) return /^shared\/[^/]+$/.test(dir) ? "library" : undefined;
  if (/^[^/]+\/ql\/src$/.test(dir)) return "query";
  return /^[^/]+\/ql\/lib$/.test(dir) ? "library" : undefined;
}

/** YAML reads `1.10` as the number 1.1, so anything but a string is taken from the file's text. */
function writtenVersion({ data, source, valueSpan }: Manifest): string | undefined {
  const version = data["version"] ?? undefined;
  if (version === undefined || typeof version === "string") return version;
  const span = valueSpan("version");
  return source.text.slice(span?.start, span?.end);
}

function dependenciesIn(section: string, listed: unknown): Dependency[] {
  if (typeof listed !== "object" || listed === null || Array.isArray(listed)) return [];
  return Object.entries(listed).map(([name, range]) => ({ name, range: String(range ?? "*"), section }));
}
