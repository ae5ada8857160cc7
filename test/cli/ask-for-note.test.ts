import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { JAVA_PACKS, note } from "../support/packs.js";
import { BUILT_CLI, scratch } from "../support/scratch.js";

const [ENTER, DOWN, CTRL_C] = ["\r", "\x1b[B", "\x03"];
const hasScript = /util-linux/.test(String(spawnSync("script", ["--version"]).stdout));

/** Runs `new` on a real pseudo-terminal, typing each answer once its question is on the screen. */
async function converse(workspace, answers: [question: string, keys: string][], env = {}) {
  const command = 'stty cols 120 rows 40; "$NODE" "$CLI" new --date 2025-03-04';
  const child = spawn("script", ["--quiet", "--return", "--command", command, "/dev/null"], {
    cwd: workspace.root,
    env: {
      ...process.env,
      TERM: "xterm",
      SHELL: "/bin/sh",
      NO_COLOR: "1",
      NODE: process.execPath,
      CLI: BUILT_CLI,
      ...env,
    },
  });
  onTestFinished(() => void child.kill());
  const closed = once(child, "close");
  let screen = "";
  child.stdout.setEncoding("utf8").on("data", (text) => (screen += text));
  for (const [question, keys] of answers) {
    await vi.waitFor(() => expect(screen).toContain(question), { timeout: 30_000 });
    child.stdin.write(keys);
  }
  return { status: (await closed)[0], screen };
}

describe.runIf(hasScript)("new, on a terminal", () => {
  test("offers the changed pack first, shows each category's version, and writes the note", async () => {
    const workspace = scratch(JAVA_PACKS);
    workspace.commit();
    workspace.write({ "java/ql/src/New.ql": "select 1\n" });
    const { status, screen } = await converse(workspace, [
      ["acme/java-queries (changed on this branch)", ENTER],
      ["What kind of change", DOWN + ENTER],
      ["What is different", `Fixed a crash.${ENTER}`],
      ["A few words", ENTER],
    ]);
    expect([status, screen]).toEqual([0, expect.stringMatching(/breaking +→ 2\.0\.0/)]);
    expect(workspace.read("java/ql/src/change-notes/2025-03-04-fixed-crash.md")).toBe(note());
  });

  test.each([
    ["takes", [], "breaking-flow", note("breaking", "* Removed the module `Flow`.\n")],
    [
      "declines",
      [
        ["Which pack", ENTER],
        ["What kind", DOWN + ENTER],
        ["What is different", `Fixed a crash.${ENTER}`],
        ["A few words", ENTER],
      ],
      "fixed-crash",
      note(),
    ],
  ])("offers a draft, which the user %s", async (choice, answers, id, text) => {
    const workspace = scratch({ ...JAVA_PACKS, "java/ql/lib/Flow.qll": "predicate flow() { none() }\n" });
    workspace.commit();
    workspace.git("rm", "--quiet", "java/ql/lib/Flow.qll");
    const { screen } = await converse(workspace, [["Use this draft?", choice === "takes" ? ENTER : "n"], ...answers]);
    expect(screen).toContain("Removed the module `Flow`.");
    expect(workspace.tree()).toEqual({ ...JAVA_PACKS, [`java/ql/lib/change-notes/2025-03-04-${id}.md`]: text });
  });

  test("opens the editor for an empty text", async () => {
    const workspace = scratch(JAVA_PACKS);
    const answers = ["Which pack", "What kind", "What is different"].map((question) => [question, ENTER]);
    await converse(workspace, [...answers, ["A few words", `edited${ENTER}`]], { EDITOR: "sed -i s/$/Edited./" });
    expect(workspace.read("java/ql/lib/change-notes/2025-03-04-edited.md")).toBe(note("minorAnalysis", "* Edited.\n"));
  });

  test("writes nothing after Ctrl-C", async () => {
    const workspace = scratch(JAVA_PACKS);
    const { status, screen } = await converse(workspace, [
      ["Which pack", ENTER],
      ["What kind", CTRL_C],
    ]);
    expect([status, screen, workspace.tree()]).toEqual([1, expect.stringContaining("No note was written"), JAVA_PACKS]);
  });
});
