const QUERIES = 1850;
const GUIDES = 260;
const PACKS = 40;
const RELEASES = 60;

const SAMPLES = Object.entries({
  java: 'void serve(Request r) {\n  String path = r.get("NAME"); // BAD\n  new File(path).delete();\n}\n',
  cpp: 'int serve(char **argv) {\n  FILE *f = fopen(argv[1], "NAME"); // BAD\n  return fclose(f);\n}\n',
  js: 'app.get("/NAME", (req, res) => {\n  res.send(read(req.query.path)); // BAD\n});\n',
  py: 'def serve(request):\n    return open(request.args["NAME"]).read()  # BAD\n',
  cs: 'string Serve(HttpRequest r) {\n  return File.ReadAllText(r.Query["NAME"]); // BAD\n}\n',
});

/** A workspace with about as many pages as github/codeql. */
export function generateWorkspace(): Record<string, string> {
  const files: Record<string, string> = {};
  for (let index = 0; index < QUERIES; index++) Object.assign(files, generateQuery(index));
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

function generateQuery(index: number): Record<string, string> {
  const [language = "", code = ""] = SAMPLES[index % SAMPLES.length] ?? [];
  const base = `${language}/topic${index % 50}/Query${index}`;
  const text = `<p>${`A caller chooses <code>input${index}</code>, and nothing limits where it leads. `.repeat(4)}</p>`;
  const sections = ["overview", "recommendation"].map((name) => `<${name}>${text}</${name}>`).join("\n");
  return {
    [`${base}.ql`]: `/**\n * @name Check ${index}\n * @id ${language}/query-${index}\n * @tags external/cwe/cwe-${index % 150}\n */\n`,
    [`${base}.${language}`]: code.replace("NAME", `input${index}`).repeat(6),
    [`${base}.qhelp`]: `<qhelp>\n${sections}\n<example>${text}<sample src="Query${index}.${language}"/></example>\n</qhelp>\n`,
  };
}
