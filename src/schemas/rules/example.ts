import { toSchema } from "../schema-file.js";

const PREVIOUS = "calls(unique int id: @call);\n";
const CURRENT = "calls(unique int id: @call, int arity: int ref);\n";
const FILLED_IN = "description: Record arity\ncompatibility: partial\n";

const schema = "ruby/ql/lib/ruby.dbscheme";
const upgrade = `ruby/ql/lib/upgrades/${toSchema(Buffer.from(PREVIOUS)).hash}`;
const downgrade = `ruby/downgrades/${toSchema(Buffer.from(CURRENT)).hash}`;

const manifests = {
  "ruby/ql/lib/qlpack.yml": "name: example/ruby-all\nlibrary: true\ndbscheme: ruby.dbscheme\nupgrades: upgrades\n",
  "ruby/downgrades/qlpack.yml": "name: example/ruby-downgrades\nlibrary: true\ndowngrades: .\n",
};
const scripts = {
  [`${upgrade}/old.dbscheme`]: PREVIOUS,
  [`${upgrade}/ruby.dbscheme`]: CURRENT,
  [`${upgrade}/upgrade.properties`]: FILLED_IN,
  [`${downgrade}/old.dbscheme`]: CURRENT,
  [`${downgrade}/ruby.dbscheme`]: PREVIOUS,
  [`${downgrade}/upgrade.properties`]: FILLED_IN,
};

/** The parts of the rules' examples: a schema that gains one column. */
export const EXAMPLE = {
  upgrade,
  properties: `${upgrade}/upgrade.properties`,
  previous: { [schema]: PREVIOUS },
  current: { [schema]: CURRENT },
  commented: { [schema]: `// One row for each call.\n${CURRENT}` },
  manifests,
  scripts,
  complete: { ...manifests, [schema]: CURRENT, ...scripts },
};
