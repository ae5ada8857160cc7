import { attempt } from "../text/input-fault.js";
import { SourceFile } from "../text/source-file.js";
import { readYamlMapping } from "../text/yaml.js";
import type { Git } from "../workspace/git.js";
import { resolveReference } from "../workspace/paths.js";
import { toSchema, type Schema } from "./schema-file.js";

/** A schema as it was at `commit`, or undefined if the pack had none. Its file may have had another name then. */
export function schemaAt(git: Git, commit: string, schema: string, manifest: string): Schema | undefined {
  const bytes = fileAt(git, commit, schema) ?? fileAt(git, commit, formerPath(git, commit, manifest));
  return bytes && toSchema(bytes);
}

function formerPath(git: Git, commit: string, manifest: string): string | undefined {
  const bytes = fileAt(git, commit, manifest);
  const name = bytes && attempt(() => readYamlMapping(SourceFile.fromBytes(manifest, bytes)).data["dbscheme"]);
  return typeof name === "string" ? resolveReference(manifest, name) : undefined;
}

function fileAt(git: Git, commit: string, file: string | undefined): Buffer | undefined {
  if (file === undefined) return undefined;
  const { status, stdout } = git.run(["cat-file", "blob", `${commit}:./${file}`]);
  return status === 0 ? stdout : undefined;
}
