import fc from "fast-check";
import semver from "semver";
import { expect, test } from "vitest";
import { CATEGORIES } from "../../src/notes/index.js";
import { manifest, note } from "../support/packs.js";
import { scratch } from "../support/scratch.js";

const pieces = [
  "word",
  " ",
  "$&",
  "$'",
  "`a`",
  "é😀",
  "\n  - nested",
  "\n\n  ```\n  ## 9.9.9\n  ```\n  ",
  "\n---\n",
  "{{ x }}",
];
const notes = fc.record({
  category: fc.constantFrom(...CATEGORIES.library.map(({ name }) => name)),
  day: fc.integer({ min: 10, max: 12 }),
  text: fc.string({ unit: fc.constantFrom(...pieces), maxLength: 6 }),
});
const histories = fc.record({
  version: fc.constantFrom("0.0.0", "0.0.1-dev", "0.3.1", "1.0.0-beta.2", "7.8.9"),
  preOne: fc.constantFrom("lowered", "literal"),
  title: fc.constantFrom("", "# Changes\n\n", "\uFEFF# Changes\r\n\r\n"),
  rounds: fc.array(fc.record({ notes: fc.array(notes, { maxLength: 5 }), moveOn: fc.boolean() }), {
    minLength: 1,
    maxLength: 4,
  }),
});

test("over any history, each note is in the changelog once, older text stays, and versions only rise", async () => {
  const property = fc.asyncProperty(histories, async ({ version, preOne, title, rounds }) => {
    const workspace = scratch({
      "qlpack.yml": manifest("acme/a", { version, library: true }),
      "qlpress.yml": `preOne: ${preOne}`,
      "CHANGELOG.md": title,
    });
    const versions = [version];
    const texts: string[] = [];
    const step = async (...args: string[]) => {
      expect(await workspace.run(...args)).toMatchObject({ status: 0 });
      versions.push(/version: (.*)/.exec(workspace.read("qlpack.yml"))![1]);
      expect(semver.gt(versions.at(-1), versions.at(-2)), versions.join(" ")).toBe(true);
    };

    for (const round of rounds) {
      for (const { category, day, text } of round.notes) {
        texts.push(`* Note ${texts.length} ${text}.\n`);
        workspace.write({ [`change-notes/2025-03-${day}-n${texts.length}.md`]: note(category, texts.at(-1)) });
      }
      const older = workspace.read("CHANGELOG.md").slice(title.length);
      await step("release", "--all");
      const changelog = workspace.read("CHANGELOG.md");
      expect([changelog.startsWith(title), changelog.endsWith(older)]).toEqual([true, true]);
      for (const text of texts) expect(changelog.replaceAll("\r\n", "\n").split(text)).toHaveLength(2);
      expect(await workspace.findings()).toEqual([]);
      if (round.moveOn) await step("post-release");
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 30 });
});
