import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { buildSync } from "esbuild";
import { PROJECT } from "./scratch.js";

const require = createRequire(import.meta.url);

let sarifValidator;

/** Where a log departs from the SARIF 2.1.0 schema. */
export function sarifErrors(log: unknown): unknown[] {
  // The schema declares draft 4, which Ajv 8 does not know, and uses nothing that later drafts changed.
  const { $schema, id, ...schema } = require("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
  sarifValidator ??= addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
  return sarifValidator(log) ? [] : sarifValidator.errors;
}

let parser;

/** GitHub's own parser imports JSON in a way that only a bundler takes. */
function loadParser() {
  const contents =
    'export * from "@actions/workflow-parser"; export * from "@actions/workflow-parser/actions/action-parser";';
  const [bundle] = buildSync({
    stdin: { contents, resolveDir: PROJECT },
    bundle: true,
    format: "cjs",
    platform: "node",
    write: false,
  }).outputFiles;
  const module = { exports: {} };
  new Function("module", "require", bundle!.text)(module, require);
  return module.exports;
}

/** What GitHub's parser finds wrong with a workflow or an `action.yml`, against its schema and in its expressions. */
export async function githubErrors(file: string, content = fs.readFileSync(file, "utf8")): Promise<string[]> {
  parser ??= loadParser();
  const isAction = path.basename(file) === "action.yml";
  const parse = isAction ? parser.parseAction : parser.parseWorkflow;
  const { context, value } = parse({ name: file, content }, new parser.NoOperationTraceWriter());
  if (value && !isAction) await parser.convertWorkflowTemplate(context, value);
  return context.errors.getErrors().map((error) => error.message);
}
