import type { Command } from "commander";
import { fails } from "../../findings/finding.js";
import { findingData } from "../../findings/report/json.js";
import { lintWorkspace } from "../../lint/lint.js";
import { count } from "../../text/phrasing.js";
import { FEATURE_NAMES, type FeatureName } from "../../workspace/config/features.js";
import { listOf, searchPathOption, withExamples, type Context } from "../command.js";
import { formatOption, printFindings, type FindingsFormat } from "../print-findings.js";

interface Options {
  readonly fix?: boolean;
  readonly strict?: boolean;
  readonly only?: FeatureName[];
  readonly searchPath?: string[];
  readonly format?: FindingsFormat;
}

export function define(command: Command, context: Context): void {
  withExamples(command, "lint", "lint --fix java/ql/src/change-notes", "lint --only notes,changelogs --format json")
    .argument("[path...]", "files and folders to lint (default: the whole workspace)")
    .option("--fix", "fix each finding that has only one correct fix")
    .option("--strict", "fail on warnings too")
    .option("--only <features>", `run some of ${FEATURE_NAMES.join(", ")}`, listOf(FEATURE_NAMES))
    .addOption(searchPathOption())
    .addOption(formatOption())
    .action(async (paths: string[], { fix, strict, only, searchPath, format }: Options) => {
      const { workspace, fixed, ...result } = await lintWorkspace({ cwd: context.cwd, paths, only, fix, searchPath });
      await printFindings(context.terminal, workspace, result, {
        format,
        data: fix ? { fixed: fixed.map(findingData) } : {},
        remarks: fixed.length > 0 ? `Fixed ${count(fixed.length, "problem")}.\n` : "",
      });
      if (fails(result.findings, strict)) context.fail();
    });
}
