import { UsageError } from "../findings/errors.js";
import { findRepository } from "../workspace/git-environment.js";
import { Git, gitOutput } from "../workspace/git.js";
import { tokenIn } from "./api.js";
import type { Environment } from "./connection.js";

/** The checked-out branch, and its remote `origin`. */
export class Remote {
  readonly branch: string;
  /** The id of the checked-out commit. */
  readonly head: string;
  readonly #git: Git;

  constructor(root: string, env: Environment) {
    const repository = findRepository(root);
    const variables = { ...repository?.variables, ...credentials(env) };
    this.#git = new Git(root, repository ? { ...repository, variables } : null);
    const [head = "", ref = ""] = gitOutput(this.#git, ["rev-parse", "HEAD", "--symbolic-full-name", "HEAD"])
      .toString()
      .split("\n");
    if (!ref.startsWith("refs/heads/")) {
      throw new UsageError(
        "No branch is checked out. Run this in a workflow that a push to the default branch starts.",
      );
    }
    this.head = head;
    this.branch = ref.slice("refs/heads/".length);
  }

  /** The commit of each of `refs` that the remote has, by its full name. */
  commitsOf(refs: readonly string[]): Map<string, string> {
    const listed = this.#run(["ls-remote", "origin", ...refs.flatMap((ref) => [ref, `${ref}^{}`])], "read from");
    // An annotated tag is listed twice, and the second line has its commit.
    return new Map([...listed.matchAll(/^(\w+)\t(.+?)(?:\^\{\})?$/gm)].map(([, id = "", ref = ""]) => [ref, id]));
  }

  /** Sets `ref` to `commit`, or deletes it, unless someone has changed it since it was `expected`. */
  update(ref: string, commit: string | undefined, expected: string | undefined): void {
    const lease = `--force-with-lease=${ref}:${expected ?? ""}`;
    this.#run(["push", "--quiet", "--no-follow-tags", lease, "origin", `${commit ?? ""}:${ref}`], "push to");
  }

  /** The clone gets the tag too, since tags can decide which notes a later step finds pending. */
  tagHead(name: string): void {
    const ref = `refs/tags/${name}`;
    if (this.#git.run(["merge-base", "--is-ancestor", this.head, `refs/remotes/origin/${this.branch}`]).status === 1) {
      throw new UsageError(`The commit that would get the tag ${name} is not pushed. Push ${this.branch} first.`);
    }
    const local = this.#git.tryText(["rev-parse", "--verify", "--quiet", `${ref}^{commit}`])?.trim();
    if (local && local !== this.head) {
      throw new UsageError(
        `This clone has the tag ${name} at another commit, and the remote lacks it. Push it, or delete it.`,
      );
    }
    this.update(ref, local ? ref : this.head, undefined);
    if (!local) gitOutput(this.#git, ["update-ref", ref, this.head]);
  }

  #run(args: readonly string[], verb: string): string {
    const { status, stdout, stderr } = this.#git.run(args);
    if (status === 0) return stdout.toString();
    const advice = stderr.includes("stale info")
      ? "Someone changed the remote during this run. Run it again."
      : 'Check that the token has "contents: write", and that no rule of the repository forbids this.';
    throw new UsageError(`git could not ${verb} the remote "origin". It said:\n${stderr}\n${advice}`);
  }
}

/** Gives git the token for GitHub's own address alone, and never in a file or on a command line. */
function credentials(env: Environment): Record<string, string> {
  const key = `http.${(env.GITHUB_SERVER_URL || "https://github.com").replace(/\/$/, "")}/.extraheader`;
  const first = Number(process.env["GIT_CONFIG_COUNT"] ?? 0);
  return {
    GIT_CONFIG_COUNT: String(first + 2),
    // The empty value drops a header that actions/checkout may have stored.
    [`GIT_CONFIG_KEY_${first}`]: key,
    [`GIT_CONFIG_VALUE_${first}`]: "",
    [`GIT_CONFIG_KEY_${first + 1}`]: key,
    [`GIT_CONFIG_VALUE_${first + 1}`]: `Authorization: Basic ${btoa(`x-access-token:${tokenIn(env)}`)}`,
  };
}
