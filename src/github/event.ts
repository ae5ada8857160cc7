import fs from "node:fs";
import { describeSystemError, UsageError } from "../findings/errors.js";
import { decode } from "../text/encoding.js";
import type { BranchHints } from "../workspace/base.js";

/** The event that started a GitHub Actions run. Pass it to `readChange` as it is. */
export interface GithubEvent extends BranchHints {
  /** The pull request's labels. No other kind of event has any. */
  readonly labels: readonly string[];
  readonly isDraft: boolean;
  /** The value at a path of the payload, such as `workflow_run.head_sha`, if it is a string. */
  text(path: string): string | undefined;
  /** The value at a path of the payload, such as `pull_request.number`, if it is a number. */
  number(path: string): number | undefined;
}

/** Where each kind of event that has a base keeps it. */
const BASES = { pull_request: "pull_request.base.sha", merge_group: "merge_group.base_sha" };

/** The event in `GITHUB_EVENT_PATH`, or undefined without that variable. Throws a `UsageError` for a broken file. */
export function readEvent(env: Readonly<Record<string, string | undefined>>): GithubEvent | undefined {
  const file = env["GITHUB_EVENT_PATH"];
  if (!file) return undefined;
  const payload = readPayload(file);
  const text = (path: string): string | undefined => textAt(payload, path);

  const basePath = Object.entries(BASES).find(([kind]) => valueAt(payload, kind) !== undefined)?.[1];
  const labels = valueAt(payload, "pull_request.labels") ?? [];
  if (!Array.isArray(labels)) throw broken(file, "has no list at pull_request.labels.");

  return {
    // A run that names its own base, or needs none, never asks.
    get baseSha() {
      if (basePath && !text(basePath)) throw broken(file, `has no ${basePath}.`);
      return basePath && text(basePath);
    },
    headSha: text("pull_request.head.sha"),
    startsOnBase: env["GITHUB_EVENT_NAME"] === "pull_request_target",
    defaultBranch: text("repository.default_branch"),
    labels: labels.flatMap((label) => textAt(label, "name") ?? []),
    isDraft: valueAt(payload, "pull_request.draft") === true,
    text,
    number(path) {
      const value = valueAt(payload, path);
      return typeof value === "number" ? value : undefined;
    },
  };
}

function readPayload(file: string): object {
  let payload: unknown;
  try {
    payload = JSON.parse(decode(file, fs.readFileSync(file)).text);
  } catch (error) {
    if (error instanceof SyntaxError) throw broken(file, `is not JSON (${error.message}).`);
    throw broken(file, `cannot be read. ${describeSystemError(error as Error)}`);
  }
  if (!hasKeys(payload) || Array.isArray(payload)) throw broken(file, "does not hold a JSON object.");
  return payload;
}

function broken(file: string, problem: string): UsageError {
  const cure = "Point GITHUB_EVENT_PATH at the payload of a GitHub Actions event, or unset it and pass --base REF.";
  return new UsageError(`The event file ${file} ${problem}\n${cure}`);
}

function textAt(root: unknown, path: string): string | undefined {
  const value = valueAt(root, path);
  return typeof value === "string" ? value : undefined;
}

/** A payload has null for what does not apply, which is the same here as no value. */
function valueAt(root: unknown, path: string): unknown {
  return path.split(".").reduce((value, key) => (hasKeys(value) ? (value[key] ?? undefined) : undefined), root);
}

function hasKeys(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
