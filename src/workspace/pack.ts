import path from "node:path";
import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { oncePerSource, type SourceFile } from "../text/source-file.js";
import { isMapping, readYamlMapping, type YamlMapping, type YamlSharing } from "../text/yaml.js";
import type { WorkspaceFiles } from "./files.js";
import { matchesAny } from "./globs.js";
import { isWithin } from "./paths.js";

export type PackKind = "query" | "library";

export const CODEQL_MANIFESTS: readonly string[] = ["qlpack.yml", "codeql-pack.yml"];
export const NPM_MANIFEST = "package.json";
export const NOTES_FOLDER = "change-notes";

export interface Dependency {
  /** The name of the pack that is required. */
  readonly name: string;
  /** A semver range, `*` or `${workspace}`. */
  readonly range: string;
  /** The manifest's key that lists it. */
  readonly section: string;
  /** Its key in that section. This is `name`, except in an npm alias: `"old": "npm:new@^1.0.0"`. */
  readonly key: string;
  /** What is written before the range: `npm:new@` in that alias, and otherwise nothing. */
  readonly prefix: string;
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
  /** The packs whose code this one can import. */
  readonly dependencies: readonly Dependency[];
  /** Every version range that the manifest puts on another pack: its dependencies and its `extensionTargets`. */
  readonly requirements: readonly Dependency[];
  /** Patterns for the pack's data extension files, from the pack's folder. */
  readonly dataExtensions: readonly string[];
  readonly isTest: boolean;
  /** The whole manifest, or why it cannot be read. The other fields are guesses then. */
  readonly manifest: Manifest | InputFault;
}

export interface Manifest extends YamlMapping, YamlSharing {
  readonly source: SourceFile;
}

const NPM_SECTIONS = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];
const NPM_ALIAS = /^(?:npm:|workspace:(?=.+@))((?:@[^/@]+\/)?[^/@]+)(?:@|$)/;

const readManifest = oncePerSource((source): Manifest => ({ source, ...readYamlMapping(source) }));

export function readPack(files: WorkspaceFiles, manifestPath: string): Pack {
  const dir = path.posix.dirname(manifestPath);
  const format = path.posix.basename(manifestPath) === NPM_MANIFEST ? "npm" : "codeql";
  const manifest = attempt(() => readManifest(files.read(manifestPath, LIMITS.settings)));
  const data = manifest instanceof InputFault ? {} : manifest.data;
  const groups = [data["groups"] ?? []].flat().map(String);
  const requirementsIn = (section: string): Dependency[] =>
    entriesOf(data[section]).map(([key, value]) => {
      const text = written(manifest, value, section, key) ?? "*";
      const [prefix = "", name = key] = NPM_ALIAS.exec(text) ?? [];
      return { name, range: text.slice(prefix.length) || "*", section, key, prefix };
    });
  const dependencies = (format === "npm" ? NPM_SECTIONS : ["dependencies"]).flatMap(requirementsIn);
  return {
    dir,
    manifestPath,
    format,
    kind: format === "npm" || String(data["library"]) === "true" ? "library" : "query",
    name: typeof data["name"] === "string" ? data["name"] : dir,
    version: written(manifest, data["version"], "version"),
    groups,
    dependencies,
    requirements: [...dependencies, ...requirementsIn("extensionTargets")],
    dataExtensions: [data["dataExtensions"]].flat().filter((pattern) => typeof pattern === "string"),
    isTest: format === "codeql" && ("tests" in data || groups.includes("test") || inTestFolder(dir)),
    manifest,
  };
}

/** Whether a path is, or lies in, a folder of tests or of their data. */
export function inTestFolder(file: string): boolean {
  return /(^|\/)(tests?|__tests__|testdata|fixtures)(\/|$)/.test(file);
}

/** Whether the pack's `dataExtensions` name this file. */
export function isDataExtension({ dir, dataExtensions }: Pack, file: string): boolean {
  return isWithin(file, dir) && matchesAny(dataExtensions)(path.posix.relative(dir, file));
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
  return isMapping(mapping) ? Object.entries(mapping) : [];
}
