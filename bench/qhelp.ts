import fs from "node:fs";
import path from "node:path";
import { listHelp, readHelpPage } from "../src/qhelp/index.js";
import { openWorkspace } from "../src/workspace/workspace.js";
import { measure, PROJECT, qlpress, type Job } from "./measure.js";
import { memory, ratio, writeFiles, type Suite } from "./suite.js";

const GENERATED_PAGES = 1900;

// The floor for any renderer: it is handed its list of files, and writes nothing.
const READ_AND_PARSE = `
  const fs = require("node:fs");
  const { parseXml } = require("@rgrove/parse-xml");
  for (const file of JSON.parse(fs.readFileSync(process.argv[1], "utf8"))) {
    const text = fs.readFileSync(file, "utf8");
    if (file.endsWith(".qhelp")) parseXml(text, { ignoreUndefinedEntities: true });
  }`;

const suite: Suite = async ({ workspace, scratch }) => {
  const root = workspace ?? writeFiles(path.join(scratch, "input"), generateHelp());
  const opened = await openWorkspace(root);
  const helpFiles = opened.list().filter((file) => file.endsWith(".qhelp"));
  const usedFiles = [...new Set(listHelp(opened).flatMap((page) => [...readHelpPage(opened, page).files]))];
  const readAndParse = (files: string[], name: string): Job => {
    const list = path.join(scratch, name);
    fs.writeFileSync(list, JSON.stringify(files.map((file) => path.join(root, file)).filter(fs.existsSync)));
    return { command: [process.execPath, "-e", READ_AND_PARSE, list], cwd: PROJECT };
  };

  const output = path.join(scratch, "output");
  const prepare = () => fs.rmSync(output, { recursive: true, force: true });
  const render = { ...qlpress(root, "qhelp", "render", "-o", output, "."), prepare };
  const all = measure(
    { xml: readAndParse(helpFiles, "xml.json"), used: readAndParse(usedFiles, "used.json"), render },
    7,
  );

  return [
    ratio(`Render all help / read and parse its ${helpFiles.length} XML files`, all.render.ms, all.xml.ms, {
      atMost: 5,
    }),
    ratio(`The same / read all ${usedFiles.length} files it uses, and parse the XML`, all.render.ms, all.used.ms, {}),
    memory("Render all help, peak memory", all.render.peakMiB, 400),
  ];
};
export default suite;

/** Pages of about the size and shape of those in github/codeql. */
export function generateHelp(): Record<string, string> {
  const files: Record<string, string> = {
    "codeql-workspace.yml": 'provide:\n  - "*/qlpack.yml"\n',
    "Shared.inc.qhelp": "<qhelp><fragment><p>Results may be approximate.</p></fragment></qhelp>\n",
  };
  for (let page = 0; page < GENERATED_PAGES; page++) {
    const base = `group${page % 400}/Query${page}`;
    const sentence = `The value of <code>field_${page}</code> reaches the call\nwithout a check, so that it can be <em>any</em> string. `;
    const paragraph = `<p>\n${sentence}${"Whoever sends the request then decides what the program does next. ".repeat(2)}\n</p>\n`;
    const reference = `<li>Manual: <a href="https://example.com/topics/${page}">Checking input</a>.</li>\n`;
    files[`${base}.ql`] =
      `/**\n * @name Query ${page}\n * @id java/query-${page}\n * @tags security\n *       external/cwe/cwe-020\n */\n\nselect 1\n`;
    files[`${base}.java`] = `int value = read("field_${page}"); // BAD\n`.repeat(12);
    files[`${base}.qhelp`] = `<!DOCTYPE qhelp SYSTEM "qhelp.dtd">
<qhelp>
<overview>${paragraph.repeat(2)}${page % 8 === 0 ? '<include src="../Shared.inc.qhelp"/>' : ""}</overview>
<recommendation>${paragraph}</recommendation>
<example>${paragraph}<sample src="Query${page}.java"/></example>
<references>${reference.repeat(2)}</references>
</qhelp>
`;
  }
  return files;
}
