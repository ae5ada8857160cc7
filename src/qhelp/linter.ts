import type { Finding } from "../findings/finding.js";
import { runRules } from "../findings/rule.js";
import { americanEnglish } from "../markup/american-english.js";
import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import type { Linter, LintScope } from "../workspace/linter.js";
import type { Workspace } from "../workspace/workspace.js";
import { affectedHelp } from "./affected.js";
import type { Help } from "./help.js";
import { queryBeside } from "./metadata.js";
import { helpBeside, isMarkdown, isQueryOrHelp, pagesAmong, sibling } from "./paths.js";
import { markdownTree } from "./read-markdown.js";
import { readHelp } from "./read.js";
import { pageWarnings } from "./rules/page-warnings.js";
import { qhelpDuplicateId } from "./rules/qhelp-duplicate-id.js";
import { qhelpMetadata } from "./rules/qhelp-metadata.js";
import { qhelpOrphan } from "./rules/qhelp-orphan.js";
import { qhelpSource } from "./rules/qhelp-source.js";
import { qhelpSyntax } from "./rules/qhelp-syntax.js";
import { proseOf } from "./xml/prose.js";

export const QHELP_RULES = [qhelpSyntax, qhelpSource, qhelpOrphan, qhelpMetadata, qhelpDuplicateId];

export const qhelpLinter: Linter = {
  rules: [...QHELP_RULES, americanEnglish],
  lint(workspace, scope) {
    const helps = scope.change ? affectedHelp(workspace, scope.change) : namedHelp(workspace, scope);
    const findings = helps.flatMap((help) => [
      ...help.findings,
      ...pageWarnings(workspace.files, help),
      ...spelling(workspace, help.path),
    ]);
    const affected = new Set(helps.flatMap(({ path }) => [path, sibling(path, ".ql")]));
    // A fault that an untouched include has always had is not the doing of a branch that includes it.
    const own = scope.change ? findings.filter(({ file }) => affected.has(file)) : findings;
    return [...own, ...duplicateIds(workspace, scope)];
  },
};

/** The help files in scope, and the help of the queries in scope. */
function namedHelp({ files }: Workspace, scope: LintScope): Help[] {
  const paths = scope.files().flatMap((path) => {
    if (path.endsWith(".qhelp")) return path;
    if (!isQueryOrHelp(path) || (scope.whole && !isMarkdown(path))) return [];
    return (files.kind(sibling(path, ".ql")) && helpBeside(files, path)) ?? [];
  });
  return Array.from(new Set(paths), (path) => readHelp(files, path));
}

function spelling({ files, config }: Workspace, path: string): Finding[] {
  const findings = attempt(() => {
    const file = files.read(path, LIMITS.help);
    const tree = isMarkdown(path) ? markdownTree(file) : proseOf(file);
    const { allowedWords } = config;
    return runRules([americanEnglish], { tree, sourceOf: () => file, severity: "warning", allowedWords });
  });
  return findings instanceof InputFault ? [] : findings;
}

/** Ids are in queries, so the others are read only when one is in scope. */
function duplicateIds(workspace: Workspace, scope: LintScope): Finding[] {
  if (!scope.files().some((path) => path.endsWith(".ql"))) return [];
  const withHelp = new Set(pagesAmong(workspace.list()).map((page) => sibling(page, ".ql")));
  const isPublished = (path: string) => {
    const pack = workspace.packFor(path);
    return pack?.version !== undefined && !pack.isTest;
  };
  const queries = workspace
    .list()
    .filter((path) => path.endsWith(".ql") && (withHelp.has(path) || isPublished(path)))
    .flatMap((path) => queryBeside(workspace.files, path) ?? []);
  return runRules([qhelpDuplicateId], { queries, inScope: (path) => scope.includes(path) });
}
