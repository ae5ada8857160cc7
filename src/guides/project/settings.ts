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
  /** `rst_prolog` and `rst_epilog`. */
  readonly shared: { readonly path: string; readonly text: string } | undefined;
  readonly substitutions: ReadonlyMap<string, string | undefined>;
  /** Whether other code may add labels, substitutions, pages or images, so that an unknown one need not be a fault. */
  readonly isExtended: boolean;
}

/** Extensions that make labels or pages, as autosectionlabel, autosummary and those for notebooks do. */
const GENERATOR = /auto|apidoc|breathe|gallery|nbsphinx|myst_nb/;
const EXTENDING_CODE =
  /^[^#\n]*(\.(add_(crossref_type|directive|domain|generic_role|object_type|role|transform)|connect|register_\w+|setup_extension)|\bexec\w*\(|import \*)/m;
const SHARED_TEXTS = ["rst_prolog", "rst_epilog"];

export function readSettings(config: SourceFile | undefined, hasOtherTool: boolean): Settings {
  const values = readAssignments(config?.text ?? "");
  const text = (name: string) => strings(values.get(name))[0];
  const isComputed = (name: string) => values.has(name) && values.get(name) === undefined;
  const extensions = [values.get("extensions") ?? []].flat();
  const shared = SHARED_TEXTS.flatMap((name) => text(name) ?? []).join("\n\n");
  return {
    title: text("project"),
    rootDocument: text("root_doc") ?? text("master_doc"),
    excludes: matchesAny(strings(values.get("exclude_patterns")).map(toGlob)),
    suffixes: [
      ".rst",
      ...strings(values.get("source_suffix")).filter((suffix) => /^\.(txt|rest|rst\.txt)$/.test(suffix)),
    ],
    language: text("highlight_language"),
    defaultRole: text("default_role"),
    shared: config && shared ? { path: config.path, text: shared } : undefined,
    substitutions: new Map((config ? ["version", "release", "today"] : []).map((name) => [name, text(name)])),
    isExtended:
      hasOtherTool ||
      ["extensions", ...SHARED_TEXTS].some(isComputed) ||
      extensions.some((name) => typeof name !== "string" || GENERATOR.test(name)) ||
      values.has("intersphinx_mapping") ||
      EXTENDING_CODE.test(config?.text ?? ""),
  };
}

/** In Sphinx's patterns, two asterisks cross folders wherever they stand. */
export function toGlob(pattern: string): string {
  return pattern.replace(/\*\*(?=[^/])/g, "**/*");
}

function strings(value: Literal | undefined): string[] {
  return [value].flat().filter((each) => typeof each === "string");
}
