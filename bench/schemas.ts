import path from "node:path";
import { toSchema } from "../src/schemas/schema-file.js";
import { EMPTY_NODE, measure, qlpress } from "./measure.js";
import { ratio, writeFiles, type Suite } from "./suite.js";

// About the size of github/codeql: 576 scripts, whose schemas add up to over 50 MB.
const LANGUAGES = 9;
const CHANGES = 32;
const TABLES = 450;

const suite: Suite = ({ workspace, scratch }) => {
  const root = workspace ?? generate(scratch);
  const { lint, node } = measure({ lint: qlpress(root, "lint", "--only", "schemas"), node: EMPTY_NODE });
  return [ratio("lint --only schemas / node -e 0", lint.ms, node.ms, { atMost: 15 })];
};
export default suite;

function generate(root: string): string {
  for (let index = 0; index < LANGUAGES; index++) writeLanguage(path.join(root, `lang${index}`));
  return writeFiles(root, { "codeql-workspace.yml": 'provide: ["*/ql/lib/qlpack.yml"]\n' });
}

function writeLanguage(dir: string): void {
  const script = (parent: string, from: string, to: string, action: string): void => {
    writeFiles(path.join(dir, parent, toSchema(Buffer.from(from)).hash), {
      "old.dbscheme": from,
      "main.dbscheme": to,
      "upgrade.properties": `description: One table\ncompatibility: backwards\n${action}\n`,
    });
  };
  let schema = Array.from({ length: TABLES }, (_, index) => table(`table${index}`)).join("");
  for (let index = 0; index < CHANGES; index++) {
    const next = schema + table(`added${index}`);
    script("ql/lib/upgrades", schema, next, "");
    script("downgrades", next, schema, `added${index}.rel: delete`);
    schema = next;
  }
  writeFiles(dir, {
    "ql/lib/qlpack.yml": `name: bench/${path.basename(dir)}\nlibrary: true\ndbscheme: main.dbscheme\nupgrades: upgrades\n`,
    "ql/lib/main.dbscheme": schema,
    "downgrades/qlpack.yml": "library: true\ndowngrades: .\n",
  });
}

function table(name: string): string {
  return `${name}(\n  unique int id: @${name},\n  int parent: @element ref,\n  string name: string ref\n);\n\n`;
}
