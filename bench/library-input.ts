// Libraries for the benchmarks, shaped like those of github/codeql.

const LANGUAGES = ["java", "cpp", "csharp", "go", "javascript", "python", "ruby", "rust", "swift", "actions"];
const MEMBERS = 21;

const manifest = (language: string) =>
  `name: acme/${language}-all\nversion: 1.0.0\nlibrary: true\nextractor: ${language}\n`;

const member = (name: string, type: string) => `
  /** Gets the \`${type}\` that \`${name}\` finds at \`index\`, if there is one. */
  ${type} ${name}(int index) {
    exists(Expr child | children(this, index, child) and result = child.getUnconverted())
  }
`;

/**
 * A library whose entry module imports every other module, and in which every module imports the entry module.
 * `parentOf` gives the number of the class that a class extends, or a negative number for `Expr`.
 */
export function library(language: string, size: number, parentOf = (index: number) => Math.floor(index / 8) - 1) {
  const root = `${language}/ql/lib`;
  const numbers = Array.from({ length: size }, (_, index) => index);
  const importOf = (index: number) => `acme.group${Math.floor(index / 20)}.Element${index}`;
  const moduleOf = (index: number) => {
    const parent = parentOf(index) < 0 ? "Expr" : `Element${parentOf(index)}`;
    const members = Array.from({ length: MEMBERS }, (_, each) =>
      member(`getPart${index * MEMBERS + each}`, `Element${(index * 31 + each) % size}`),
    );
    const body = `/** An element. */\nclass Element${index} extends ${parent} {${members.join("")}}\n`;
    return [`${root}/${importOf(index).replaceAll(".", "/")}.qll`, `/** Elements. */\n\nimport ${language}\n\n${body}`];
  };
  const imports = numbers.map((index) => `import ${importOf(index)}\n`).join("");
  return {
    [`${root}/qlpack.yml`]: manifest(language),
    [`${root}/${language}.qll`]: `${imports}\n/** An expression. */\nclass Expr extends @expr { }\n`,
    ...(Object.fromEntries(numbers.map(moduleOf)) as Record<string, string>),
  };
}

/** As many files, bytes and declarations as github/codeql has, and guides, some of which use a name that is gone. */
export function monorepo(): Record<string, string> {
  const guides = Array.from({ length: 70 }, (_, page) => [
    `docs/java/page${page}.md`,
    `# Page ${page}\n\nUse \`getPart${page}\`${page % 4 === 0 ? `, not \`getPiece${page}\`` : ""}.\n`,
  ]);
  const libraries = LANGUAGES.flatMap((language) => Object.entries(library(language, 550)));
  return Object.fromEntries([...libraries, ...guides]) as Record<string, string>;
}
