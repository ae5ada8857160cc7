import { attempt, InputFault } from "../text/input-fault.js";
import type { SizeLimit } from "../text/limits.js";
import { SourceFile } from "../text/source-file.js";
import { gitOutput, type Git } from "./git.js";

/**
 * Many files as a commit has them, from two git processes where reading each by itself takes two a file. Those that
 * are absent, past the limit or not text are left out, and a symbolic link is not followed.
 */
export function sourcesAtCommit(git: Git, commit: string, files: readonly string[], limit: SizeLimit): SourceFile[] {
  const ask = (mode: string, names: string[]) =>
    names.length === 0 ? Buffer.alloc(0) : gitOutput(git, ["cat-file", mode], `${names.join("\n")}\n`);

  // Git takes one name a line.
  const asked = files.filter((file) => !/[\r\n]/.test(file));
  const names = asked.map((file) => `${commit}:./${file}`);
  const answers = ask("--batch-check", names).toString().split("\n");
  const blobs = asked.flatMap((file, index) => {
    const [, id, size] = /^(\w+) blob (\d+)$/.exec(answers[index] ?? "") ?? [];
    return id !== undefined && Number(size) <= limit.bytes ? { file, id, size: Number(size) } : [];
  });

  const ids = blobs.map(({ id }) => id);
  const output = ask("--batch", ids);
  let end = -1;
  return blobs.flatMap(({ file, size }) => {
    // Each is a line that describes it, its bytes, and a line end.
    const start = output.indexOf("\n", end + 1) + 1;
    end = start + size;
    const source = attempt(() => SourceFile.fromBytes(file, output.subarray(start, end)));
    return source instanceof InputFault ? [] : source;
  });
}
