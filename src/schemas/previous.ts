import { UsageError } from "../findings/errors.js";
import { attempt } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { quote } from "../text/phrasing.js";
import { SourceFile } from "../text/source-file.js";
import { readYamlMapping } from "../text/yaml.js";
import { findBase, type Base } from "../workspace/base.js";
import { bytesAtCommit } from "../workspace/change.js";
import type { Git } from "../workspace/git.js";
import { resolveReference } from "../workspace/paths.js";
import { SCHEMA_LIMIT, toSchema, type Schema } from "./schema-file.js";

/** The commit that has the previous schema: `ref` itself, or else where the branch left its base, as in `check`. */
export function previousCommit(git: Git, ref: string | undefined): Base {
  if (!git.inRepository) throw new UsageError("The previous schema comes from git. Work in a clone of the repository.");
  if (ref === undefined) return baseBranch(git);
  const { status, stdout } = git.run(["rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`]);
  if (status === 0) return { name: ref, commit: stdout.toString().trim() };
  throw new UsageError(
    `There is no commit ${quote(ref)}. Fetch it, or give --prev-hash another branch, tag or commit.`,
  );
}

/** The remote's default branch; or a local one, since this command runs on an author's machine. */
function baseBranch(git: Git): Base {
  for (const base of [undefined, "main", "master"]) {
    try {
      return findBase(git, { base });
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
    }
  }
  throw new UsageError(
    "No base branch shares history with this one. Give --prev-hash a commit with the previous schema.",
  );
}

/** A schema as it was at `commit`, or undefined if the pack had none. Its file may have had another name then. */
export function schemaAt(git: Git, commit: string, schema: string, manifest: string): Schema | undefined {
  const read = (file: string | undefined) => (file ? bytesAtCommit(git, commit, file, SCHEMA_LIMIT) : undefined);
  const bytes = read(schema) ?? read(formerPath(git, commit, manifest));
  return bytes && toSchema(bytes);
}

function formerPath(git: Git, commit: string, manifest: string): string | undefined {
  const bytes = bytesAtCommit(git, commit, manifest, LIMITS.settings);
  const name = bytes && attempt(() => readYamlMapping(SourceFile.fromBytes(manifest, bytes)).data["dbscheme"]);
  return typeof name === "string" ? resolveReference(manifest, name) : undefined;
}
