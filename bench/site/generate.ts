import { generateHelp } from "../qhelp.js";

const GUIDES = 260;
const PACKS = 40;
const RELEASES = 60;

/** A workspace with about as many pages as github/codeql. Its samples are in one language, so it builds faster. */
export function generateWorkspace(): Record<string, string> {
  const files = generateHelp();
  const names = Array.from({ length: GUIDES }, (_, index) => `guide-${index}`);
  files["docs/index.rst"] = `Guides\n======\n\n.. toctree::\n\n${names.map((name) => `   ${name}\n`).join("")}`;
  for (const name of names) {
    const section = (step: number) =>
      `Step ${step}\n-------\n\n${`The class \`\`Call${step}\`\` stands for a call, and **each** has a target. `.repeat(8)}\n\n` +
      `.. code-block:: ql\n\n   from Call call\n   where call.getTarget().hasName("${name}")\n   select call, ${step}\n\n`;
    files[`docs/${name}.rst`] = `About ${name}\n${"=".repeat(20)}\n\n${[1, 2, 3, 4, 5, 6].map(section).join("")}`;
  }
  for (let pack = 0; pack < PACKS; pack++) {
    const section = (minor: number) =>
      `## 1.${minor}.0\n\n### Bug Fixes\n\n* The query \`java/query-${pack * RELEASES + minor}\` no longer reports constants.\n\n`;
    files[`pack${pack}/qlpack.yml`] = `name: acme/pack${pack}\nversion: 1.${RELEASES}.1-dev\n`;
    files[`pack${pack}/CHANGELOG.md`] = Array.from({ length: RELEASES }, (_, index) => section(RELEASES - index)).join(
      "",
    );
    files[`pack${pack}/change-notes/2025-01-01-next.md`] = "---\ncategory: fix\n---\n* Fixed a crash.\n";
  }
  return files;
}
