import { series } from "../text/phrasing.js";

/** One difference in what the users of a pack can name. */
export interface ApiChange {
  /** The name of the pack. */
  readonly pack: string;
  /** What the name is. A `file` is the module of a `.qll` file, and an `import` is all the names that one gave. */
  readonly subject: "file" | "import" | "module" | "class" | "newtype" | "branch" | "predicate" | "query";
  readonly change: "removed" | "deprecated" | "added" | "changed";
  /** Such as `Call`, `Call.getArgument/1`, `Flow::Edge`, a file's import path, or a query's id. */
  readonly name: string;
  /** Where it is declared. For something that was removed, this is its place at the base. */
  readonly file: string;
  readonly line: number;
  /** The category of the change note that would announce it. */
  readonly category: "breaking" | "deprecated" | "feature" | "newQuery" | "queryMetadata" | "minorAnalysis";
  /** What else a user should know, as sentences in Markdown. */
  readonly detail?: string;
  /** For a removal, whether the name was deprecated first. */
  readonly wasDeprecated?: boolean;
  /** Present if its QLDoc says "INTERNAL", or that of a module around it does. It needs no note. */
  readonly isInternal?: true;
}

/** A query that a suite selects at only one of two revisions. */
export interface SuiteChange {
  /** The path of the suite. */
  readonly suite: string;
  readonly change: "entered" | "left";
  /** The query's id, or its path if it has none. */
  readonly query: string;
  readonly file: string;
  /** Why the suite now selects it, or no longer does. */
  readonly reason: string;
}

/** How two revisions of a workspace differ for its users. */
export interface Diff {
  readonly changes: readonly ApiChange[];
  readonly suites: readonly SuiteChange[];
}

/** A name as a code span. */
export function code(text: string): string {
  const fence = "`".repeat(1 + Math.max(0, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length)));
  return fence.length > 1 ? `${fence} ${text} ${fence}` : `\`${text}\``;
}

/** Some names as code spans, and how many more there are: "`a`, `b`, `c` and 2 more". */
export function someOf(names: readonly string[], most = 3): string {
  const shown =
    names.length > most + 1 ? [...names.slice(0, most).map(code), `${names.length - most} more`] : names.map(code);
  return series(shown, "and");
}
