const PACKS = 42;
const PAST_RELEASES = 65;
const CATEGORIES = [
  "minorAnalysis",
  "minorAnalysis",
  "fix",
  "majorAnalysis",
  "minorAnalysis",
  "deprecated",
  "breaking",
];
const LEVELS: Record<string, string> = { breaking: "major", deprecated: "minor", majorAnalysis: "minor" };

type Files = Record<string, string>;

/** Of ten real notes, about one has a link and one a nested list. */
function description(index: number): string {
  if (index % 10 === 3)
    return `* Added models for [library ${index}](https://example.com/library-${index}), so more flows are found.`;
  if (index % 10 === 7)
    return `* Renamed two predicates of \`Node${index}\`:\n  - \`getLeft\` is now \`getFirst\`\n  - \`getRight\` is now \`getLast\``;
  return `* The query \`lang/check-${index}\` no longer reports values that pass through \`Guard${index}.test\`, so it has fewer false positives.`;
}

const pastSections = Array.from({ length: PAST_RELEASES }, (_, index) => ({
  version: `1.${PAST_RELEASES - 1 - index}.0`,
  text: `### Minor Analysis Improvements\n\n${[0, 1, 2].map((item) => description(index * 3 + item)).join("\n")}\n`,
}));
const LAST = pastSections[0]?.version ?? "";
const CHANGELOG = pastSections.map(({ version, text }) => `## ${version}\n\n${text}`).join("\n");

/** The same packs, history and notes as a CodeQL workspace, and as an npm workspace for changesets. */
export function generatePacks(noteCount: number, { history = true } = {}): { qlpress: Files; changesets: Files } {
  const qlpress: Files = { "codeql-workspace.yml": 'provide:\n  - "packs/*/qlpack.yml"\n' };
  const changesets: Files = {
    "package.json": JSON.stringify({ name: "root", private: true, workspaces: ["packs/*"] }),
    ".changeset/config.json": JSON.stringify({ changelog: "@changesets/cli/changelog", baseBranch: "main" }),
  };
  for (let index = 0; index < PACKS; index++) {
    const dir = `packs/pack${index}`;
    const dependencies = [index - 1, index - 5].filter((each) => each >= 0).map((each) => `pack${each}`);
    qlpress[`${dir}/qlpack.yml`] =
      `name: pack${index}\nversion: ${LAST}\ngroups: [bench]\nlibrary: true\ndependencies:\n` +
      `${dependencies.map((name) => `  ${name}: \${workspace}\n`).join("")}warnOnImplicitThis: true\n`;
    qlpress[`${dir}/codeql-pack.release.yml`] = `---\nlastReleaseVersion: ${LAST}\n`;
    if (history) qlpress[`${dir}/CHANGELOG.md`] = CHANGELOG;
    for (const { version, text } of history ? pastSections : [])
      qlpress[`${dir}/change-notes/released/${version}.md`] = `## ${version}\n\n${text}`;

    const ranges = Object.fromEntries(dependencies.map((name) => [name, LAST]));
    changesets[`${dir}/package.json`] = JSON.stringify(
      { name: `pack${index}`, version: LAST, dependencies: ranges },
      null,
      2,
    );
    if (history) changesets[`${dir}/CHANGELOG.md`] = `# pack${index}\n\n${CHANGELOG}`;
  }
  for (let index = 0; index < noteCount; index++) {
    const [pack, category = ""] = [`pack${index % PACKS}`, CATEGORIES[index % CATEGORIES.length]];
    qlpress[notePath(index)] = `---\ncategory: ${category}\n---\n${description(index)}\n`;
    changesets[`.changeset/change-${index}.md`] =
      `---\n"${pack}": ${LEVELS[category] ?? "patch"}\n---\n\n${description(index).slice(2)}\n`;
  }
  return { qlpress, changesets };
}

export function notePath(index: number): string {
  return `packs/pack${index % PACKS}/change-notes/2025-03-${10 + (index % 19)}-change-${index}.md`;
}
