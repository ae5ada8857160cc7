// The public API. Whatever is exported here keeps working in every later release; test/index.test.ts holds it.
import type { Finding } from "./findings/finding.js";
import { lintWorkspace, type LintOptions } from "./lint/lint.js";

/** The findings of `qlpress lint`, in a stable order. With `fix`, those that are left after the fixes. */
export async function lint(options: LintOptions = {}): Promise<Finding[]> {
  return (await lintWorkspace(options)).findings;
}

export { diff } from "./changes/diff.js";
export { planRelease } from "./changes/plan-release.js";
export { Refusal, UsageError } from "./findings/errors.js";
export { exportLibrary, showLibrary } from "./library/api.js";
export { explainQuery, listQueries, listSuites } from "./queries/api.js";
export { applyRelease, planPostRelease } from "./release/release.js";
export { InputFault } from "./text/input-fault.js";

export type { ApiChange, Diff, SuiteChange } from "./changes/api-change.js";
export type { DiffOptions } from "./changes/diff.js";
export type { Finding, Severity } from "./findings/finding.js";
export type { RuleId } from "./findings/rule-ids.js";
export type { LibraryOptions, ShowLibraryOptions, ShownNames } from "./library/api.js";
export type { ExportedDeclaration, LibraryExport } from "./library/export.js";
export type { LibraryMember, LibraryName } from "./library/show/result.js";
export type { LintOptions } from "./lint/lint.js";
export type {
  ExplainQueryOptions,
  ListQueriesOptions,
  QueryExplanation,
  QueryInfo,
  QueryList,
  SuiteDecision,
  SuiteInfo,
} from "./queries/api.js";
export type { PackRelease } from "./release/pack-release.js";
export type { PostReleaseOptions } from "./release/plan-post-release.js";
export type { ReleaseOptions } from "./release/plan-release.js";
export type { FileChange, GitSteps, ReleasePlan } from "./release/plan.js";
export type { Selection } from "./release/select.js";
