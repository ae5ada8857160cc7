import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import type { Workspace } from "../workspace/workspace.js";
import { digest } from "../workspace/cache.js";

const knownStates = () => new Map<string, string>();

/** A short text that changes when a file's content or a folder's list of names does, or when either comes or goes. */
export function fileState(workspace: Workspace, file: string): string {
  const known = workspace.cached(knownStates);
  const state = known.get(file) ?? readState(workspace, file);
  known.set(file, state);
  return state;
}

function readState({ files }: Workspace, file: string): string {
  const kind = files.kind(file);
  if (kind === "directory") return digest(kind, ...files.entries(file));
  if (kind !== "file") return kind ?? "absent";
  const bytes = attempt(() => files.bytes(file, LIMITS.asset));
  return bytes instanceof InputFault ? bytes.problem : digest(bytes);
}
