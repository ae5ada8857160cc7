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
  const data = manifest instanceof InputFault ? {} : manifest.data;
  const groups = [data["groups"] ?? []].flat().map(String);
  return {
    dir,
    manifestPath,
    format,
    kind: format === "npm" || String(data["library"]) === "true" ? "library" : "query",
    name: typeof data["name"] === "string" ? data["name"] : dir,
    version: written(manifest, data["version"], "version"),
    groups,
    dependencies: (format === "npm" ? NPM_SECTIONS : ["dependencies"]).flatMap((section) =>
      entriesOf(data[section]).map(([name, range]) => ({
        name,
        section,
        range: written(manifest, range, section, name) ?? "*",
      })),
    ),
    isTest: format === "codeql" && ("tests" in data || groups.includes("test") || /(^|\/)tests?$/.test(dir)),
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
function written(manifest: Manifest | InputFault, value: unknown, ...keys: string[]): string | undefined {
  if (typeof value === "string") return value;
  if (value === undefined || value === null || manifest instanceof InputFault) return undefined;
  const span = manifest.valueSpan(...keys);
  return span && manifest.source.text.slice(span.start, span.end);
}

function entriesOf(mapping: unknown): [string, unknown][] {
  return typeof mapping === "object" && mapping !== null && !Array.isArray(mapping) ? Object.entries(mapping) : [];
}
