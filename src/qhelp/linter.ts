import type { Finding } from "../findings/finding.js";
import { runRules } from "../findings/rule.js";
import { americanEnglish } from "../markup/spelling/american-english.js";
import type { Linter, LintScope } from "../workspace/linter.js";
import type { Workspace } from "../workspace/workspace.js";
import { affectedHelp } from "./affected.js";
import { findingsOfChange } from "./blame.js";
import type { Help } from "./help.js";
import { throughLinks } from "./links.js";
import { loadHelp } from "./load.js";
import { helpFor, isIncludeOnly, pagesAmong, type HelpFiles } from "./paths.js";
import { queriesToCompare } from "./queries.js";
import { pageWarnings } from "./rules/page-warnings.js";
import { qhelpDuplicateId } from "./rules/qhelp-duplicate-id.js";
import { qhelpMetadata } from "./rules/qhelp-metadata.js";
import { qhelpOrphan } from "./rules/qhelp-orphan.js";
import { qhelpSource } from "./rules/qhelp-source.js";
import { qhelpSyntax } from "./rules/qhelp-syntax.js";

export const QHELP_RULES = [qhelpSyntax, qhelpSource, qhelpOrphan, qhelpMetadata, qhelpDuplicateId];

export const qhelpLinter: Linter = {
  rules: [...QHELP_RULES, americanEnglish],
  async lint(workspace, scope) {
    // Finding the links costs much of a quick run, so it is done only where one may have lost its target.
    const change = scope.change?.deleted.length ? await throughLinks(workspace, scope.change) : scope.change;
    const inScope = change ? affectedHelp(workspace, change) : helpInScope(workspace, scope);
    const [helps, queries] = await Promise.all([inScope, queriesToCompare(workspace, scope)]);
    const repeated = repeatedExcess(helps);
    const findingsOf = (files: HelpFiles, help: Help) => [
      ...help.findings.filter((finding) => !repeated.has(finding)),
      ...pageWarnings(files, help),
      ...spelling(workspace, help),
    ];
    const own = change
      ? await findingsOfChange(workspace.files, change, helps, findingsOf)
      : helps.flatMap((help) => findingsOf(workspace.files, help));
    return [...own, ...runRules([qhelpDuplicateId], { queries, inScope: (path) => scope.includes(path) })];
  },
};

function helpInScope(workspace: Workspace, scope: LintScope): Promise<Help[]> {
  const { files } = workspace;
  // A repository has thousands of other Markdown files, and its listing tells which have a query.
  const named = scope.whole
    ? [...pagesAmong(scope.files()), ...scope.files().filter((path) => path.endsWith(".qhelp"))]
    : scope.files();
  const paths = named.flatMap((path) => helpFor(files, path) ?? []);
  return Promise.all(Array.from(new Set(paths), (path) => loadHelp(files, path)));
}

/** Includes that pass a limit do so at many levels. It is one fault, of the outermost file. */
function repeatedExcess(helps: readonly Help[]): Set<Finding> {
  const excessive = helps.filter(({ excess }) => excess.length > 0);
  const isInner = ({ path }: Help) =>
    isIncludeOnly(path) && excessive.some((outer) => outer.path !== path && outer.files.has(path));
  return new Set(excessive.filter(isInner).flatMap(({ excess }) => excess));
}

function spelling({ config: { allowedWords } }: Workspace, { prose }: Help): Finding[] {
  if (!prose) return [];
  const { file, tree } = prose();
  return runRules([americanEnglish], { tree, sourceOf: () => file, severity: "warning", allowedWords });
}
