const numbered = (count: number, make: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => make(index)).join("");

const SENTENCE =
  "A ``DataFlow::Node`` stands for a *value* at run time, and :code:`getALocalSource` leads back to where it was made.\n";

function section(index: number): string {
  return `Step ${index}\n---------------\n\n${SENTENCE.repeat(2)}\n${numbered(3, () => `- ${SENTENCE}`)}
.. code-block:: ql

${numbered(8, (line) => `   from Call call${line} where call${line}.getTarget().hasName("read") select call${line}\n`)}
.. note:: See \`the handbook <https://example.com/${index}>\`__.

`;
}

/** A Sphinx project of about the size and shape of that in github/codeql. */
export function generateProject(pages = 262): Record<string, string> {
  const files: Record<string, string> = {
    "qlpress.yml": "",
    "docs/conf.py": 'project = "Guides"\nexclude_patterns = ["parts"]\n',
    "docs/parts/further.rst": SENTENCE,
    "docs/index.rst": `Guides\n======\n\n.. toctree::\n   :maxdepth: 1\n\n${numbered(pages - 1, (page) => `   page-${page}\n`)}`,
  };
  for (let page = 0; page < pages - 1; page++) {
    files[`docs/page-${page}.rst`] =
      `.. _label-${page}:\n\nGuide ${page}\n==========\n\nAfter :ref:\`label-${page >> 1}\`.\n\n${numbered(8, section)}.. include:: parts/further.rst\n`;
  }
  return files;
}

const GRID_BORDER = "+------------+------------+\n";

/** Pages of the kinds that make a careless parser quadratic, each from a number of repetitions. */
export const LONG_PAGES: Record<string, (count: number) => string> = {
  prose: (count) => numbered(count / 20, section),
  "a long grid table": (count) =>
    GRID_BORDER + numbered(count, () => `| \`\`getArg\`\` | a *node*   |\n${GRID_BORDER}`),
  "a wide grid table": (count) =>
    `+${"-----+".repeat(count)}\n|${" one |".repeat(count)}\n+${"-----+".repeat(count)}\n`,
  "a simple table": (count) => `=====  =====\n${numbered(count, () => "name   *value*\n")}=====  =====\n`,
  "a list table": (count) => `.. list-table::\n\n${numbered(count, () => "   * - name\n     - value\n")}`,
  "a CSV table": (count) => `.. csv-table::\n\n${numbered(count, () => '   name,"a ""value"""\n')}`,
  "unclosed markup": (count) => numbered(count, () => "*a **b ``c `d |e _`f [g :h:`i "),
  "near misses of links": (count) => numbered(count, () => "a-b.c+d-e-f-g-h-") + numbered(count, () => "@a http:"),
};
