import path from "node:path";
import { toSchema } from "../src/schemas/schema-file.js";
import { measure, qlpress } from "./measure.js";
import { ratio, writeFiles, type Suite } from "./suite.js";

// Ten such languages are about the size of github/codeql: 640 scripts, whose schemas add up to over 50 MB.
const CHANGES = 32;
const TABLES = 450;

const suite: Suite = ({ workspace, scratch }) => {
  const lint = (root: string) => qlpress(root, "lint", "--only", "schemas");
  const [small, large] = [generate(path.join(scratch, "small"), 1), generate(path.join(scratch, "large"), 10)];
  const times = measure({ all: lint(workspace ?? large), small: lint(small), large: lint(large) }, 5);
  return [
    { name: "lint --only schemas", value: times.all.ms, unit: "ms" },
    ratio("lint --only schemas, ten times the scripts", times.large.ms, times.small.ms, { atMost: 10 }),
  ];
};
export default suite;

function generate(root: string, languages: number): string {
  for (let index = 0; index < languages; index++) writeLanguage(path.join(root, `lang${index}`));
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
