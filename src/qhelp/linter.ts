import type { Finding } from "../findings/finding.js";
import { runRules } from "../findings/rule.js";
import { americanEnglish } from "../markup/spelling/american-english.js";
import { sharedIds, type SharedIds } from "../queries/duplicate-ids.js";
import { isForUsers } from "../queries/query.js";
import type { Change } from "../workspace/change.js";
import type { WorkspaceFiles } from "../workspace/files.js";
import type { Linter, LintScope } from "../workspace/linter.js";
import { fileName } from "../workspace/misnamed.js";
import type { Workspace } from "../workspace/workspace.js";
import { allXmlHelp, helpAmong, helpAround } from "./affected.js";
import type { Help } from "./help.js";
import { helpBeside, helpFor, isIncludeOnly, pagesAmong } from "./paths.js";
import { readHelp } from "./read.js";
import { canBreakOtherHelp } from "./relevant-files.js";
import { intendedHelp, misnamedHelp } from "./rules/help-name.js";
import { pageWarnings } from "./rules/page-warnings.js";
import { qhelpDuplicateId } from "./rules/qhelp-duplicate-id.js";
import { qhelpLink } from "./rules/qhelp-link.js";
import { qhelpMetadata } from "./rules/qhelp-metadata.js";
import { qhelpOrphan } from "./rules/qhelp-orphan.js";
import { qhelpSource } from "./rules/qhelp-source.js";
import { qhelpSyntax } from "./rules/qhelp-syntax.js";

export const QHELP_RULES = [qhelpSyntax, qhelpSource, qhelpLink, qhelpOrphan, qhelpMetadata, qhelpDuplicateId];

export const qhelpLinter: Linter = {
  rules: [...QHELP_RULES, americanEnglish, fileName],
  lint(workspace, scope) {
    const { files } = workspace;
    const { change } = scope;
    const helps = helpToRead(workspace, scope).filter((help) => !isTemplate(workspace, help));
    const repeated = repeatedExcess(helps);
    const findings = helps.flatMap((help) => {
      const found = findingsOf(workspace, files, help).filter((finding) => !repeated.has(finding));
      if (!change) return [...found, ...spelling(workspace, help)];
      return [
        ...ofChange(workspace, change, help, found),
        ...(scope.includes(help.path) ? spelling(workspace, help) : []),
      ];
    });
    const queries = scope.whole ? [] : scope.files().filter((path) => path.endsWith(".ql"));
    return [
      ...findings,
      ...misnamedHelp(files, [...scope.files(), ...queries.flatMap((path) => intendedHelp(files, path) ?? [])]),
      ...runRules([qhelpDuplicateId], sharedIdsWithHelp(workspace, scope)),
    ];
  },
};

function helpToRead(workspace: Workspace, scope: LintScope): Help[] {
  const { change } = scope;
  if (change && canBreakOtherHelp(workspace.files, change)) return helpAround(workspace, change);
  if (!scope.whole) return helpAmong(workspace, scope.files());
  const markdown = pagesAmong(scope.files()).filter((path) => path.endsWith(".md"));
  return [...workspace.cached(allXmlHelp), ...helpAmong(workspace, markdown)];
}

function findingsOf(workspace: Workspace, files: WorkspaceFiles, help: Help): Finding[] {
  const warnings = pageWarnings(files, help);
  const isIncluded = warnings.length > 0 && !help.query && workspace.cached(includedFiles).has(help.path);
  return [...help.findings, ...(isIncluded ? [] : warnings), ...runRules([qhelpLink], { files, help })];
}

function includedFiles(workspace: Workspace): Set<string> {
  return new Set(workspace.cached(allXmlHelp).flatMap(({ path, files }) => [...files].filter((file) => file !== path)));
}

/** The findings that a branch is responsible for: all in the files that it changed, and the new ones elsewhere. */
function ofChange(workspace: Workspace, change: Change, help: Help, findings: Finding[]): Finding[] {
  const isChanged = ({ file }: Finding) => change.changed.includes(file);
  if (findings.every(isChanged)) return findings;
  const base = change.before;
  const oldPath = helpFor(base, help.path);
  const identity = ({ file, line, column, problem }: Finding) => `${file}:${line}:${column} ${problem}`;
  const old = new Set(oldPath ? findingsOf(workspace, base, readHelp(base, oldPath)).map(identity) : []);
  return findings.filter((finding) => isChanged(finding) || !old.has(identity(finding)));
}

/** `query-duplicate-id` covers the queries of which none has help. */
function sharedIdsWithHelp(workspace: Workspace, scope: LintScope): SharedIds {
  const hasHelp = (query: string) => helpBeside(workspace.files, query) !== undefined;
  const { groups } = sharedIds(workspace, scope, (query) => isForUsers(workspace, query) || hasHelp(query));
  return { groups: groups.filter((group) => group.length > 1 && group.some(({ path }) => hasHelp(path))), scope };
}

/** A generator's template is outside every pack, has no query, and has placeholders in braces. */
function isTemplate(workspace: Workspace, { path, query, prose }: Help): boolean {
  return !query && /\{[{%]/.test(prose?.().file.text ?? "") && !isIncludeOnly(path) && !workspace.packFor(path);
}

/** Includes that pass a limit do so at many levels. It is one fault, of the outermost file. */
function repeatedExcess(helps: readonly Help[]): Set<Finding> {
  const excessive = helps.filter(({ excess }) => excess.length > 0);
  const isInner = ({ path, query }: Help) =>
    !query && excessive.some((outer) => outer.path !== path && outer.files.has(path));
  return new Set(excessive.filter(isInner).flatMap(({ excess }) => excess));
}

function spelling({ config: { allowedWords } }: Workspace, { prose }: Help): Finding[] {
  if (!prose) return [];
  const { file, tree } = prose();
  return runRules([americanEnglish], { tree, sourceOf: () => file, severity: "warning", allowedWords });
}
