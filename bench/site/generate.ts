/** A workspace whose pages match those of github/codeql in number, and about so in text, code, headings and links. */
const QUERIES = 1870;
const GUIDES = 260;
const GUIDE_SECTIONS = 16;
const PACKS = 43;
const RELEASES = 60;

type Files = Record<string, string>;

const SAMPLES = Object.entries({
  java: 'void serve(Request r) {\n  String path = r.get("NAME"); // BAD\n  new File(path).delete();\n}\n',
  cpp: 'int serve(char **argv) {\n  FILE *f = fopen(argv[1], "NAME"); // BAD\n  return fclose(f);\n}\n',
  js: 'app.get("/NAME", (req, res) => {\n  res.send(read(req.query.path)); // BAD\n});\n',
  py: 'def serve(request):\n    return open(request.args["NAME"]).read()  # BAD\n',
  cs: 'string Serve(HttpRequest r) {\n  return File.ReadAllText(r.Query["NAME"]); // BAD\n}\n',
});

export function generateWorkspace(): Files {
  const contents = times(GUIDES, (index) => `   guide-${index}\n`).join("");
  const parts = [...times(QUERIES, generateQuery), ...times(GUIDES, generateGuide), ...times(PACKS, generatePack)];
  return {
    "docs/index.rst": `Guides\n======\n\n.. toctree::\n\n${contents}`,
    ...Object.fromEntries(parts.flatMap((files) => Object.entries(files))),
  };
}

function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

function generateQuery(index: number): Files {
  const [language = "", code = ""] = SAMPLES[index % SAMPLES.length] ?? [];
  const folder = `${language}/topic${index % 50}`;
  const samples = times(index % 8 < 3 ? 2 : 1, (sample) => `Query${index}Sample${sample}.${language}`);
  const text = `<p>${`A caller chooses <code>input${index}</code>, and nothing limits where it leads. `.repeat(5)}</p>`;
  const sections = {
    overview: text,
    recommendation: text,
    example: text + samples.map((name) => `<sample src="${name}"/>`).join(""),
    references: times(2, (at) => `<li>Handbook: <a href="https://example.com/${index}/${at}">Paths</a>.</li>`).join(""),
  };
  const tags = {
    name: `Check ${index}`,
    description: "Input that names a file lets a caller read any file.",
    id: `${language}/query-${index}`,
    "problem.severity": "warning",
    precision: "high",
    tags: `security external/cwe/cwe-${index % 150}`,
  };
  const comment = Object.entries(tags).map(([key, value]) => ` * @${key} ${value}\n`);
  const help = Object.entries(sections).map(([name, content]) => `<${name}>${content}</${name}>\n`);
  return {
    [`${folder}/Query${index}.ql`]: `/**\n${comment.join("")} */\n`,
    [`${folder}/Query${index}.qhelp`]: `<qhelp>\n${help.join("")}</qhelp>\n`,
    ...Object.fromEntries(samples.map((name) => [`${folder}/${name}`, code.replace("NAME", name).repeat(4)])),
  };
}

function generateGuide(index: number): Files {
  const query = (step: number) =>
    `   from Call call\n   where call.getTarget().hasName("guide${index}")\n   select call, ${step}\n\n`;
  const section = (step: number) =>
    `Step ${step}\n-------\n\n${`The class \`\`Call${step}\`\` stands for a call, and **each** has a target. `.repeat(8)}` +
    `See :doc:\`guide-${(index + step) % GUIDES}\`.\n\n` +
    (step % 4 === 0 ? `.. code-block:: ql\n\n${query(step).repeat(3)}` : "");
  return { [`docs/guide-${index}.rst`]: `Guide ${index}\n==========\n\n${times(GUIDE_SECTIONS, section).join("")}` };
}

function generatePack(pack: number): Files {
  const change = (query: number) =>
    `* The query \`java/query-${query}\` no longer reports constants, so it has fewer false alarms.\n`;
  const section = (age: number) =>
    `## 1.${RELEASES - age}.0\n\n### Minor Analysis Improvements\n\n${change(pack * RELEASES + age)}` +
    `* Added models for the calls of \`Library${age}\` that read files, so more paths from a request are found.\n\n`;
  return {
    [`pack${pack}/qlpack.yml`]: `name: acme/pack${pack}\nversion: 1.${RELEASES}.1-dev\n`,
    [`pack${pack}/CHANGELOG.md`]: times(RELEASES, section).join(""),
    [`pack${pack}/change-notes/2025-01-01-next.md`]: "---\ncategory: fix\n---\n* Fixed a crash.\n",
  };
}
