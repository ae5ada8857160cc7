import path from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { runAction } from "../support/action-runner.js";
import { note } from "../support/packs.js";
import { hostRepository } from "./hosted-repository.js";

const PACKS = {
  "a-queries/qlpack.yml": "name: acme/queries\nversion: 2.0.0-rc.1\ndependencies:\n  acme/lib: '*'\n",
  "lib/qlpack.yml": "name: acme/lib\nversion: 1.0.0\nlibrary: true\n",
  "lib/CHANGELOG.md": "## 1.0.0\n\n* Added a class.\n\n## 0.9.0\n\n* Old.\n",
  "next/qlpack.yml": "name: acme/next\nversion: 1.0.1-dev\n",
};
const ONE_PACK = { "lib/qlpack.yml": PACKS["lib/qlpack.yml"] };
const TAGS = ["acme/lib@1.0.0", "acme/queries@2.0.0-rc.1"];
const OUTPUT = JSON.stringify([
  { name: "acme/lib", version: "1.0.0", dir: "lib", tag: TAGS[0] },
  { name: "acme/queries", version: "2.0.0-rc.1", dir: "a-queries", tag: TAGS[1] },
]);

const writes = ({ requests }) => requests.filter((each) => !each.startsWith("GET"));

test("makes each tag and release once, and lists the packs in dependency order until the branch moves on", async () => {
  const github = await hostRepository(PACKS);
  expect((await github.run("publish", "--dry-run")).stdout).toContain("Would make the tag acme/lib@1.0.0.");
  expect([github.git("tag"), github.releases]).toEqual(["", []]);

  for (let run = 0; run < 2; run++) expect(await github.run("publish")).toMatchObject({ status: 0, output: OUTPUT });
  expect(github.git("tag", "--points-at", "main").split("\n")).toEqual(TAGS);
  expect(github.releases).toMatchObject([
    { tag_name: TAGS[0], prerelease: false, body: expect.stringMatching(/^\* Added a class\.\s*$/) },
    { tag_name: TAGS[1], prerelease: true },
  ]);
  github.push();
  expect(await github.run("publish")).toMatchObject({ status: 0, output: "[]" });
  expect(writes(github)).toHaveLength(2);
});

test("leaves a tag that exists where it is, and adds its release", async () => {
  const github = await hostRepository(ONE_PACK);
  github.git("tag", "--annotate", "--message", "Mine", "v1.0.0");
  const tag = github.git("rev-parse", "v1.0.0");
  expect(await github.run("publish")).toMatchObject({ status: 0, stdout: "Made the release v1.0.0.\n" });
  expect((await github.run("publish")).output).toContain("acme/lib");
  expect(github.git("rev-parse", "v1.0.0")).toBe(tag);
});

test("finds a draft of the release on the last page, and adds only the tag", async () => {
  const github = await hostRepository(ONE_PACK);
  const older = Array.from({ length: 250 }, (_, patch) => ({ tag_name: `v0.0.${patch}` }));
  github.releases.push({ tag_name: "v1.0.0", draft: true }, ...older);
  expect(await github.run("publish")).toMatchObject({ status: 0, stdout: "Made the tag v1.0.0.\n" });
  expect(writes(github)).toEqual([]);
});

test.each([
  ["a commit that is not pushed", (clone) => clone.commit(), "not pushed"],
  ["another branch", (clone) => clone.git("checkout", "-b", "topic"), 'default branch, "main"'],
  [
    "a version that is not committed",
    (clone) => clone.write({ "lib/qlpack.yml": "name: a/b\nversion: 3.0.0\n" }),
    "not committed",
  ],
])("refuses %s", async (_, prepare, words) => {
  const github = await hostRepository(ONE_PACK);
  const clone = github.checkout();
  prepare(clone);
  expect(await clone.run("github", "publish")).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
  expect([github.git("tag"), github.releases]).toEqual(["", []]);
});

test.each([
  ["a rate limit", [429, { message: "Too many requests" }, { "retry-after": "0" }]],
  ["a server error after it was saved", [502, "after saving"]],
])("makes one release through %s", async (_, answer) => {
  const github = await hostRepository(ONE_PACK, { interruptions: [["POST", ...answer]] });
  expect(await github.run("publish")).toMatchObject({ status: 0, output: expect.stringContaining("acme/lib") });
  expect(github.releases).toHaveLength(1);
});

test("names the permission that the token lacks", async () => {
  const github = await hostRepository(ONE_PACK, { overHttp: true });
  github.writes.length = 0;
  const refused = { status: 2, output: undefined, stderr: expect.stringContaining('"contents: write"') };
  expect(await github.run("publish")).toMatchObject(refused);
  github.git("tag", "v1.0.0");
  expect(await github.run("publish")).toMatchObject(refused);
});

test.each([0, 1, 2, 3])("finishes a run that was killed at moment %i, and still lists every pack", async (moment) => {
  const github = await hostRepository(PACKS);
  expect(await github.runAndKill(moment, "publish")).toBe(true);
  expect(await github.run("publish")).toMatchObject({ status: 0, output: OUTPUT });
  expect([github.git("tag").split("\n"), github.releases.map((each) => each.tag_name)]).toEqual([TAGS, TAGS]);
});

test("the workflow of init --release takes a note to a published release, with no changelog", async () => {
  const config = "release: { lockstep: true, changelog: false }\nnotes: { folder: notes }\n";
  const github = await hostRepository({ ...ONE_PACK, "qlpress.yml": config });
  await github.author.run("init", "--release");
  github.push();
  const { steps } = parse(github.author.read(".github/workflows/qlpress-release.yml")).jobs.release;
  const runWorkflow = async (version = "") => {
    const clone = github.checkout();
    const outputs = [];
    for (const {
      uses,
      with: { command },
    } of steps.slice(1)) {
      const job = {
        action: path.join(clone.root, uses),
        inputs: { command, version },
        eventName: "push",
        env: github.env,
      };
      const result = await runAction(clone, job);
      expect(result).toMatchObject({ status: 0 });
      outputs.push(result.outputs);
    }
    return { packs: JSON.parse(outputs[0].packs).map(({ tag }) => tag), pull: outputs[1]["pull-request"] };
  };

  expect(await runWorkflow()).toEqual({ packs: ["v1.0.0"], pull: "" });
  github.push({ "notes/2025-01-01-crash.md": note("fix", "* Fixed a crash.\n") });
  expect(await runWorkflow("minor")).toEqual({ packs: [], pull: "1" });
  const merged = github.merge();
  expect(await runWorkflow()).toEqual({ packs: ["v1.1.0"], pull: "" });
  expect(github.git("rev-parse", "v1.1.0")).toBe(merged);
  expect(github.releases[1].body).toContain("Fixed a crash.");
});
