/** Random reStructuredText: valid constructs, pieces of them, and damage to both. Each word of prose is unique. */
export class FuzzInput {
  private words = 0;

  /** Without `withSilent`, it has no construct that is meant to show nothing of its text, such as a target. */
  constructor(
    private seed: number,
    private readonly withSilent: boolean,
  ) {}

  document() {
    return this.blocks(0)
      .map((line) => (this.below(12) === 0 ? this.damaged(line) : line))
      .join("\n");
  }

  private below(limit: number) {
    this.seed = (this.seed + 0x6d2b79f5) | 0;
    const mixed = Math.imul(this.seed ^ (this.seed >>> 15), this.seed | 1);
    return (((mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61)) ^ (mixed >>> 14)) >>> 0) % limit;
  }

  private pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  private some<T>(most: number, make: () => T) {
    return Array.from({ length: 1 + this.below(most) }, make);
  }

  /** Puts a new word in the place of each W. */
  private fill(template: string) {
    return template.replace(/W/g, () => `w${++this.words}x`);
  }

  private text() {
    return this.some(4, () => this.fill(this.pick(this.below(3) ? INLINE : MARKS))).join(
      this.pick([" ", " ", " ", "", "\\ "]),
    );
  }

  private damaged(line: string) {
    const gaps = [0, line.length, ...Array.from(line.matchAll(/[^\w]/g), ({ index }) => index)];
    const at = this.pick(gaps);
    return this.pick([
      ` ${line}`,
      line.trimStart(),
      `${line.slice(0, at)}${this.pick(MARKS)}${line.slice(at)}`,
      line.slice(0, at),
      line.slice(at),
    ]);
  }

  private blocks(depth: number): string[] {
    return this.some(depth ? 2 : 6, () => [...this.block(depth), ...(this.below(8) ? [""] : [])]).flat();
  }

  private block(depth: number): string[] {
    const under = (marker: string, indent: string) =>
      this.blocks(depth + 1).map((line, index) => (index ? indent : marker) + line);
    const kind = this.below(depth > 2 ? 4 : 9);
    if (kind === 0) return this.some(3, () => this.text());
    if (kind === 1) return this.fill(this.pick(this.withSilent && this.below(2) ? SILENT : BLOCKS)).split("\n");
    if (kind === 2) return [this.text(), this.pick([..."=-~*"]).repeat(this.pick([2, 4, 60]))];
    if (kind === 3) return [".. csv-table::", "", ...this.some(3, () => `   ${this.text()},"${this.text()}"`)];
    if (kind === 4) return this.grid(under("", ""));
    if (kind === 5) return [this.fill(this.pick(OPENERS)), ...this.pick([[], [""], [""]]), ...under("   ", "   ")];
    const marker = this.fill(this.pick(MARKERS));
    return this.some(2, () => under(marker, marker === "\t" ? marker : " ".repeat(marker.length))).flat();
  }

  private grid(content: string[]) {
    const width = Math.max(...content.map((line) => line.length)) + 2;
    const border = (mark: string) => `+${mark.repeat(width)}+${mark.repeat(9)}+`;
    const row = (line: string) => `| ${line.padEnd(width - 1)}| ${this.fill("W").padEnd(8)}|`;
    return [
      border("-"),
      row(""),
      this.pick([border("="), border("-"), `+${"-".repeat(width)}+${" ".repeat(9)}|`]),
      ...content.map(row),
      border("-"),
    ];
  }
}

const MARKS = [
  ..."*`|_\\:[]<>\"',+-=#\t\0\f\u00a0é漢😀",
  "**",
  "``",
  "__",
  "::",
  "..",
  "_`",
  "`_",
  "]_",
  "\u0301",
  "\ud800",
];

const INLINE = [
  ...[
    "W",
    "W",
    "W W",
    "*W*",
    "**W W**",
    "``W``",
    "`W`",
    "W_",
    "W__",
    "`W W`_",
    "`W <https://W.example/>`_",
    "`W<W.html>`__",
  ],
  ...[
    "_`W`",
    "|W|",
    "|name|_",
    "[1]_",
    "[#]_",
    "[*]_",
    "[W]_",
    "name_",
    ":code:`W`",
    ":ref:`W <W>`",
    ":doc:`W`",
    "`W`:sup:",
    ":W:`W`",
  ],
  ...[":abbr:`W (W)`", "https://W.example/W.", "W@W.example", "\\W"],
];

const MARKERS = [
  "- ",
  "* ",
  "1. ",
  "#. ",
  "(a) ",
  "i) ",
  ":W: ",
  "--W  ",
  "   ",
  "\t",
  ".. [1] ",
  ".. [#] ",
  ".. [W] ",
  ".. note:: ",
  ".. ",
  "| ",
];

const OPENERS = [
  ...[
    "W",
    "W::",
    "::",
    ".. pull-quote:: W",
    ".. code-block:: ql",
    ".. admonition:: W",
    ".. figure:: W.png",
    ".. W::",
    ".. list-table:: W",
  ],
  ...[
    ".. table::",
    ".. glossary::",
    ".. epigraph::",
    ".. parsed-literal::",
    ".. versionadded:: W",
    ".. toctree::",
    ".. csv-table::",
  ],
];

const BLOCKS = [
  ...[
    "----",
    "======\n W\n======",
    ">>> W\nW",
    "| W\n|   W\n  W",
    "   W\n\n   -- W",
    "W::\n\n> W\n> W",
    "..",
    ".. rubric:: W",
  ],
  ...[".. image:: W.png\n   :alt: W", ".. contents:: W", ".. include:: part.rst", ".. literalinclude:: part.rst"],
  "======== ========\nW   W\n======== ========\nW\n         W\n-----------------\n======== ========",
  ".. list-table::\n\n   * - W\n     - W\n   * - W\n     - W",
];

const SILENT = [
  ...[
    ".. _name:",
    ".. _W: https://W.example/",
    ".. _name: W_",
    ".. _`a: b`: name_",
    "__ name_",
    ".. __:",
    ".. index:: W",
    ".. rst-class:: W",
  ],
  ...[
    ".. |name| replace:: W |name|",
    ".. |name| image:: W.png",
    ".. |name| unicode:: U+A9\n   :trim:",
    ".. |name|\n   replace:: *W*",
  ],
  ...[
    ".. meta::\n   :W: W",
    ".. role:: W(code)",
    ".. default-role:: ref",
    ".. only:: html",
    ".. raw:: html",
    ".. container:: W",
    ".. py:class:: W",
  ],
  ...[
    ".. include:: page.rst",
    ".. include:: page.rst\n   :start-line: 3",
    ".. include:: part.rst\n   :start-after: a\n   :end-before: z",
  ],
  ...[
    ".. literalinclude:: part.rst\n   :lines: 2-,1\n   :dedent:\n   :caption:",
    ".. csv-table::\n   :file: part.rst\n   :delim: tab",
  ],
  ...[
    ".. code:: W\n   :dedent: 9\n   :emphasize-lines: 1\n\n   W",
    ".. csv-table::\n   :escape: \\\n   :header: W\n\n   W\\",
  ],
];
