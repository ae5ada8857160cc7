import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { data, Evaluator, Lexer, Parser } from "@actions/expressions";
import { parse } from "yaml";
import { NO_PROXY, TOKEN } from "../github/server.js";
import { PROJECT, type Scratch } from "./scratch.js";

export interface ActionRun {
  readonly inputs?: Record<string, string>;
  readonly eventName?: string;
  readonly event?: object;
  readonly env?: Record<string, string>;
  /** The folder of the action. */
  readonly action?: string;
  /** The job's checkout. By default, the workspace. */
  readonly cwd?: string;
}

/**
 * Runs the steps of `action.yml` as a runner does: its scripts in bash, and its expressions with GitHub's evaluator.
 * Copies to and from `../artifacts` and `../cache` replace the actions that it uses.
 */
export async function runAction(workspace: Scratch, run: ActionRun = {}) {
  const { event = {}, eventName = "pull_request", action = PROJECT, cwd = workspace.root } = run;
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
    GITHUB_OUTPUT: path.join(temp, "output"),
    RUNNER_TEMP: temp,
    ...NO_PROXY,
    ...run.env,
  };

  const contexts = { github: { event, event_name: eventName, token: TOKEN }, runner: { temp }, inputs: {}, steps: {} };
  const expand = (text) => String(text).replace(/\$\{\{(.*?)\}\}/gs, (_, code) => evaluate(code, contexts));
  const expandAll = (mapping = {}, key?: string) =>
    Object.fromEntries(Object.entries(mapping).map(([name, value]) => [name, expand(key ? value[key] : value)]));
  contexts.inputs = { ...expandAll(definition.inputs, "default"), ...run.inputs };

  const result = { status: 0, log: "", steps: [] as string[] };
  for (const step of definition.runs.steps) {
    const condition = (step.if ?? "true").replace(/^\$\{\{|\}\}$/g, "");
    const runsAfterFailure = condition.includes("cancelled()");
    if ((result.status !== 0 && !runsAfterFailure) || evaluate(condition, contexts) !== "true") continue;
    result.steps.push(step.name);
    fs.writeFileSync(env.GITHUB_OUTPUT, "");
    if (step.uses) useAction(step.uses, expandAll(step.with), workspace.outside, env.GITHUB_OUTPUT);
    else await bash(expand(step.run), { cwd, env: { ...env, ...expandAll(step.env) } }, result);
    const lines = fs.readFileSync(env.GITHUB_OUTPUT, "utf8").matchAll(/^([\w-]+)=(.*)$/gm);
    if (step.id) contexts.steps[step.id] = { outputs: Object.fromEntries([...lines].map((line) => line.slice(1))) };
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

function useAction(uses: string, inputs: Record<string, string>, outside: string, outputFile: string) {
  const copy = (from: string, to: string) => fs.cpSync(from, to, { recursive: true, verbatimSymlinks: true });
  const artifact = path.join(outside, "artifacts", inputs.name ?? inputs.pattern ?? "");
  const cached = path.join(outside, "cache", inputs.key ?? "");
  const actions = {
    "actions/upload-artifact": () => copy(inputs.path!, path.join(artifact, path.basename(inputs.path!))),
    // Only an artifact that is asked for by name must exist.
    "actions/download-artifact": () => (inputs.name || fs.existsSync(artifact)) && copy(artifact, inputs.path!),
    "actions/cache/save": () => copy(inputs.path!, cached),
    "actions/cache/restore"() {
      if (!fs.existsSync(cached)) return;
      copy(cached, inputs.path!);
      fs.writeFileSync(outputFile, "cache-hit=true\n");
    },
  };
  actions[uses.split("@")[0]!]();
}
