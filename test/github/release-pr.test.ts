import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { fitMarkdown, warningsAsMarkdown } from "../../src/github/release-text.js";
import { note } from "../support/packs.js";
import { hostRepository } from "./hosted-repository.js";
import { TOKEN } from "./server.js";

const BRANCH = "qlpress-release/main";
const PACK = { "lib/qlpack.yml": "name: acme/lib\nversion: 1.0.0\nlibrary: true\n" };
const FIX = "lib/change-notes/2025-01-01-crash.md";
const PENDING = { ...PACK, [FIX]: note("fix", "* Fixed a crash.\n") };
const FEATURE = { "lib/change-notes/2025-01-02-new.md": note("feature", "* Added a class.\n") };

const writes = ({ requests }) => requests.filter((each) => !each.startsWith("GET"));

test("opens one pull request, updates it, and closes it when nothing is pending", async () => {
  const github = await hostRepository(PENDING);
  expect(await github.run("release-pr")).toMatchObject({
    status: 0,
    output: "1",
    stdout: expect.stringContaining("Opened"),
  });
  expect(github.pulls).toMatchObject([
    {
      head: BRANCH,
      base: "main",
      title: expect.stringContaining("1.0.1"),
      body: expect.stringContaining("Fixed a crash"),
    },
  ]);

  const first = github.git("rev-parse", BRANCH);
  expect(await github.run("release-pr")).toMatchObject({ output: "1", stdout: expect.stringContaining("up to date") });
  expect([github.git("rev-parse", BRANCH), writes(github)]).toEqual([first, ["POST /pulls"]]);

  const base = github.push(FEATURE);
  expect((await github.run("release-pr")).stdout).toContain("Updated");
  expect(github.pulls).toMatchObject([
    { title: expect.stringContaining("1.1.0"), body: expect.stringContaining("Added") },
  ]);
  expect(github.git("rev-parse", `${BRANCH}^`)).toBe(base);

  github.author.git("rm", "--quiet", "-r", "lib/change-notes");
  github.push();
  expect(await github.run("release-pr")).toMatchObject({ status: 0, output: "" });
  expect([github.pulls[0].state, github.git("branch", "--list", BRANCH)]).toEqual(["closed", ""]);
  expect((await github.run("release-pr")).stdout).toBe("There is nothing to release.\n");
});

test("commits what release --commit does, in a workspace below the root, and leaves the checkout as it is", async () => {
  const below = Object.entries(PENDING).map(([file, text]) => [`my packs/${file}`, text]);
  const github = await hostRepository({
    ...Object.fromEntries(below),
    ".gitattributes": "*.sh text eol=crlf\n",
    "my packs/qlpress.yml": "release:\n  versionFiles: [{ files: run.sh }]\n",
    "my packs/run.sh": "echo 1.0.0\n",
  });
  fs.chmodSync(github.author.path("my packs/run.sh"), 0o755);
  github.push();
  const clone = github.checkout();
  expect(await clone.run("-C", "my packs", "github", "release-pr")).toMatchObject({ status: 0 });
  expect(clone.git("status", "--porcelain", "--branch")).toBe("## main...origin/main");
  expect((await clone.run("-C", "my packs", "release", "--commit")).status).toBe(0);
  expect(github.git("ls-tree", "-r", `${BRANCH}-my-packs`)).toBe(clone.git("ls-tree", "-r", "HEAD"));
});

test("shows the plan's warnings above the notes, as text, until they are fixed", async () => {
  const github = await hostRepository({ ...PACK, "lib/A.qll": "predicate gone() { any() }\n" });
  github.git("tag", "v1.0.0");
  github.push({ "lib/A.qll": "", [FIX]: note("fix", "* Fixed the colour.\n") });
  await github.run("release-pr");
  const [warnings, notes] = github.pulls[0].body.split("## `acme/lib`");
  expect(warnings.match(/^(## .*|\* `\S+`)/gm)).toEqual([
    "## Check before you merge",
    "* `lib/qlpack.yml:1`",
    `* \`${FIX}:4\``,
  ]);
  expect(warnings).toMatch(/gone.*\(`note-understated`\)/);
  expect(notes).toContain("Fixed the colour.");

  github.push({ [FIX]: note("breaking", "* Removed `gone`.\n") });
  await github.run("release-pr");
  expect(github.pulls[0].body).not.toContain("Check before");
});

test("lists only the first of many warnings, and keeps their text from becoming markup", () => {
  const warning = { file: "a.md", line: 2, rule: "r", problem: "<b>*x*</b> `a*b`", cure: "[y](z)" };
  const lines = warningsAsMarkdown({ warnings: Array(23).fill(warning) }, "ql/")
    .trim()
    .split("\n");
  expect(lines.slice(-2)).toEqual([
    "* `ql/a.md:2`: &lt;b>\\*x\\*&lt;/b> `a*b` \\[y\\](z) (`r`)",
    "* The workflow's log has 3 more warnings.",
  ]);
});

test("opens a new pull request after one was closed", async () => {
  const github = await hostRepository(PENDING);
  await github.run("release-pr");
  github.pulls[0].state = "closed";
  expect((await github.run("release-pr")).output).toBe("2");
  expect(github.pulls.map(({ state }) => state)).toEqual(["closed", "open"]);
});

test("keeps a maintainer's choice of version until that pull request is merged", async () => {
  const github = await hostRepository(PACK);
  await github.run("release-pr", "--bump", "major");
  github.push(FEATURE);
  await github.run("release-pr");
  expect(github.git("show", `${BRANCH}:lib/qlpack.yml`)).toContain("version: 2.0.0");
  github.merge();
  expect((await github.run("release-pr")).stdout).toBe("There is nothing to release.\n");
});

test("overwrites a merge on its branch, but not a person's commit, even on a later page", async () => {
  const github = await hostRepository(PENDING);
  await github.run("release-pr");
  const base = github.push(FEATURE);
  const add = (...parents: string[]) => {
    const commit = github.git("commit-tree", `${BRANCH}^{tree}`, "-m", "Edit", ...parents.flatMap((id) => ["-p", id]));
    return (github.git("update-ref", `refs/heads/${BRANCH}`, commit), commit);
  };
  add(BRANCH, base);
  expect((await github.run("release-pr")).stdout).toContain("Updated");
  for (let merges = 0; merges < 100; merges++) add(BRANCH, base);
  const edit = add(BRANCH);
  expect(await github.run("release-pr")).toMatchObject({ status: 0, stdout: expect.stringContaining("not changed") });
  expect(github.git("rev-parse", BRANCH)).toBe(edit);
});

describe("changes nothing", () => {
  test.each([
    ["in a rerun of an old job", (github) => github.push(FEATURE), 0, "not the latest"],
    ["with no branch checked out", (_, clone) => clone.git("checkout", "--detach"), 2, "No branch"],
    ["with a note that is not committed", (_, clone) => clone.write(FEATURE), 2, "not committed"],
    ["with a note that prevents the release", (_, clone) => clone.write({ [FIX]: note("bug") }), 1, "note-category"],
  ])("%s", async (_, prepare, status, words) => {
    const github = await hostRepository(PENDING);
    const clone = github.checkout();
    prepare(github, clone);
    const result = await clone.run("github", "release-pr");
    expect([result.status, result.stdout + result.stderr]).toEqual([status, expect.stringContaining(words)]);
    expect([github.git("branch", "--list", BRANCH), writes(github)]).toEqual(["", []]);
  });
});

test.each([
  ["a rate limit", [403, { message: "You have exceeded a secondary rate limit." }, { "retry-after": "0" }]],
  ["a server error after it was saved", [502, "after saving"]],
])("opens one pull request through %s", async (_, answer) => {
  const github = await hostRepository(PENDING, { interruptions: [["POST", ...answer]] });
  expect(await github.run("release-pr")).toMatchObject({ status: 0, output: "1" });
  expect(github.pulls).toHaveLength(1);
});

test("names the setting that keeps a workflow from opening pull requests", async () => {
  const message = "GitHub Actions is not permitted to create or approve pull requests.";
  const github = await hostRepository(PENDING, { interruptions: [["POST", 403, { message }]] });
  expect(await github.run("release-pr")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Allow GitHub Actions"),
  });
});

test("pushes with the token, and names each permission that it lacks", async () => {
  const github = await hostRepository(PENDING, { overHttp: true });
  github.writes.length = 0;
  for (const permission of ["contents", "pull-requests"]) {
    const { status, stderr } = await github.run("release-pr");
    expect([status, stderr]).toEqual([2, expect.stringContaining(`"${permission}: write"`)]);
    expect(stderr).not.toContain(TOKEN);
    github.writes.push(permission);
  }
  expect(await github.run("release-pr")).toMatchObject({ status: 0, output: "1" });
});

test.each([0, 1])("finishes a run that was killed at moment %i", async (moment) => {
  const github = await hostRepository(PENDING);
  expect(await github.runAndKill(moment, "release-pr")).toBe(true);
  expect(await github.run("release-pr")).toMatchObject({ status: 0, output: "1" });
  expect(github.pulls).toMatchObject([{ state: "open", body: expect.stringContaining("Fixed a crash") }]);
});

test("notifies nobody, closes no issue, and fits long notes", async () => {
  const long = (id: number) => note("fix", `* Fixed ${id}: ${"word ".repeat(8000)}.\n`);
  const github = await hostRepository({
    ...PACK,
    "lib/change-notes/2025-01-04-c.md": note("fix", "* Fixes #12 for @someone, in `@kind`.\n"),
    "lib/change-notes/2025-01-02-a.md": long(1),
    "lib/change-notes/2025-01-03-b.md": long(2),
  });
  expect((await github.run("release-pr")).status).toBe(0);
  expect(github.pulls[0].body).toContain("Fixes #\u200b12 for @\u200bsomeone, in `@kind`.");
  expect(github.pulls[0].body).toMatch(/Fixed 2: [^]*\.\n\n.*did not fit/);
});

test("long notes are not cut inside a code block", () => {
  const fitted = fitMarkdown(`* One.\n* Two:\n\n  \`\`\`\n${"  code\n\n".repeat(50)}  \`\`\`\n`, 200);
  expect(fitted).toMatch(/^\* One\.\n\n_The rest/);
});
