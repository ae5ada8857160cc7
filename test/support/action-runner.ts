import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { data, Evaluator, Lexer, Parser } from "@actions/expressions";
import { parse } from "yaml";
import { PROJECT, type Scratch } from "./scratch.js";

export interface ActionRun {
  readonly inputs?: Record<string, string>;
  readonly eventName?: string;
  readonly event?: object;
  readonly env?: Record<string, string>;
  /** The folder of the action. */
  readonly action?: string;
}

const JOB_TOKEN = "ghs_secretForTests";

/**
 * Runs the steps of `action.yml` as a runner does: its scripts in bash, and its expressions with GitHub's evaluator.
 * The two artifact actions are stood in for by copies to and from `../artifacts`.
 */
export async function runAction(workspace: Scratch, run: ActionRun = {}) {
  const { event = {}, eventName = "pull_request", action = PROJECT } = run;
  const definition = parse(fs.readFileSync(path.join(action, "action.yml"), "utf8"));
  const temp = fs.mkdtempSync(path.join(workspace.outside, "temp-"));
  fs.writeFileSync(path.join(temp, "event.json"), JSON.stringify(event));
  fs.writeFileSync(path.join(temp, "summary.md"), "");
  const env = {
    ...process.env,
    GITHUB_ACTIONS: "true",
    GITHUB_ACTION_PATH: action,
    GITHUB_EVENT_NAME: eventName,
    GITHUB_EVENT_PATH: path.join(temp, "event.json"),
    GITHUB_STEP_SUMMARY: path.join(temp, "summary.md"),
    RUNNER_TEMP: temp,
    ...run.env,
  };

  const contexts = { github: { event, token: JOB_TOKEN }, runner: { temp }, inputs: {} };
  const expand = (text) => String(text).replace(/\$\{\{(.*?)\}\}/g, (_, code) => evaluate(code, contexts));
  const expandAll = (mapping = {}, key?: string) =>
    Object.fromEntries(Object.entries(mapping).map(([name, value]) => [name, expand(key ? value[key] : value)]));
  contexts.inputs = { ...expandAll(definition.inputs, "default"), ...run.inputs };

  const result = { status: 0, log: "" };
  for (const step of definition.runs.steps) {
    const condition = (step.if ?? "true").replace(/^\$\{\{|\}\}$/g, "");
    const runsAfterFailure = condition.includes("cancelled()");
    if ((result.status !== 0 && !runsAfterFailure) || evaluate(condition, contexts) !== "true") continue;
    if (step.uses) copyArtifact(step.uses, expandAll(step.with), workspace.path("../artifacts"));
    else await bash(expand(step.run), { cwd: workspace.root, env: { ...env, ...expandAll(step.env) } }, result);
  }
  const summary = fs.readFileSync(env.GITHUB_STEP_SUMMARY, "utf8");
  return { ...result, summary, outputs: expandAll(definition.outputs, "value") };
}

function evaluate(code: string, contexts: object): string {
  const cancelled = { name: "cancelled", minArgs: 0, maxArgs: 0, call: () => new data.BooleanData(false) };
  const expression = new Parser(new Lexer(code).lex().tokens, Object.keys(contexts), [cancelled]).parse();
  const values = JSON.parse(JSON.stringify(contexts), data.reviver);
  return new Evaluator(expression, values, new Map([["cancelled", cancelled]])).evaluate().coerceString();
}

function bash(script: string, options: object, result: { status: number; log: string }) {
  return new Promise<void>((resolve) => {
    execFile("bash", ["--noprofile", "--norc", "-eo", "pipefail", "-c", script], options, (error, stdout, stderr) => {
      result.status ||= Number(error?.code ?? 0);
      result.log += stdout + stderr;
      resolve();
    });
  });
}

function copyArtifact(uses: string, inputs: Record<string, string>, store: string) {
  const artifact = path.join(store, inputs.name!);
  if (uses.startsWith("actions/download-artifact@")) fs.cpSync(artifact, inputs.path!, { recursive: true });
  else fs.cpSync(inputs.path!, path.join(artifact, path.basename(inputs.path!)));
}
