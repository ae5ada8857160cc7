import type { IncludedFile } from "../../markup/rst/index.js";
import type { SourceFile } from "../../text/source-file.js";
import { matchesAny } from "../../workspace/globs.js";
import { type Literal, readAssignments } from "./python.js";

/** What a Sphinx project's `conf.py` says, as far as can be told without running it. */
export interface Settings {
  readonly title: string | undefined;
  readonly rootDocument: string | undefined;
  /** Whether a path within the guides folder is left out. */
  readonly excludes: (path: string) => boolean;
  /** The endings of reStructuredText files. */
  readonly suffixes: readonly string[];
  readonly language: string | undefined;
  readonly defaultRole: string | undefined;
  readonly prolog: IncludedFile | undefined;
  readonly epilog: IncludedFile | undefined;
  readonly substitutions: ReadonlyMap<string, string | undefined>;
  /** Whether other code may add labels, substitutions, pages or images, so that an unknown one need not be a fault. */
  readonly isExtended: boolean;
  /** The line of `conf.py` that assigns one of these names. */
  lineOf(...names: string[]): number;
}

/** Extensions that make labels or pages, as autosectionlabel, autosummary and those for notebooks do. */
const GENERATOR = /auto|apidoc|breathe|gallery|nbsphinx|myst_nb/;
const EXTENDING_CODE =
  /^[^#\n]*(\.(add_(crossref_type|directive|domain|generic_role|object_type|role|transform)|connect|register_\w+|setup_extension)|\bexec\w*\(|import \*)/m;
/** The settings that hold markup. Positions in that markup have the name of the setting as their file. */
export const SHARED_TEXTS = ["rst_prolog", "rst_epilog"];

export function readSettings(config: SourceFile | undefined, hasOtherTool: boolean): Settings {
  const values = readAssignments(config?.text ?? "");
  const text = (name: string) => strings(values.get(name))[0];
  const isComputed = (name: string) => values.has(name) && values.get(name) === undefined;
  const extensions = [values.get("extensions") ?? []].flat();
  const markup = (name: string) => (text(name) ? { path: name, text: text(name) ?? "" } : undefined);
  // Sphinx reads no page from the folders that serve its theme.
  const excluded = ["exclude_patterns", "templates_path", "html_extra_path"].flatMap((name) =>
    strings(values.get(name)),
  );
  return {
    title: text("project"),
    rootDocument: text("root_doc") ?? text("master_doc"),
    excludes: matchesAny(excluded.filter((each) => each !== ".").map(toGlob)),
    suffixes: [
      ".rst",
      ...strings(values.get("source_suffix")).filter((suffix) => /^\.(txt|rest|rst\.txt)$/.test(suffix)),
    ],
    language: text("highlight_language"),
    defaultRole: text("default_role"),
    prolog: markup("rst_prolog"),
    epilog: markup("rst_epilog"),
    substitutions: new Map((config ? ["version", "release", "today"] : []).map((name) => [name, text(name)])),
    isExtended:
      hasOtherTool ||
      ["extensions", ...SHARED_TEXTS].some(isComputed) ||
      extensions.some((name) => typeof name !== "string" || GENERATOR.test(name)) ||
      values.has("intersphinx_mapping") ||
      EXTENDING_CODE.test(config?.text ?? ""),
    lineOf: (...names) =>
      config?.locate(Math.max(config.text.search(new RegExp(`^(${names.join("|")})\\b`, "m")), 0)).line ?? 1,
  };
}

/** In Sphinx's patterns, two asterisks cross folders wherever they stand. */
export function toGlob(pattern: string): string {
  return pattern.replace(/\*\*(?=[^/])/g, "**/*");
}

function strings(value: Literal | undefined): string[] {
  return [value].flat().filter((each) => typeof each === "string");
}
