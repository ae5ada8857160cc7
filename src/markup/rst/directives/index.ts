import { admonition, pullQuote, titledAdmonition, versionNote } from "./callouts.js";
import { codeBlock, highlight, literalInclude, math, parsedLiteral } from "./code.js";
import type { Directive } from "./directive.js";
import { figure, image } from "./images.js";
import { include } from "./include.js";
import { contents, toctree } from "./navigation.js";
import { glossary, moduleDescription, objectDescription } from "./objects.js";
import { defaultRole, ignored, meta, role, unsupported } from "./settings.js";
import { classes, container, only, quotation, raw, rubric, transparent } from "./structure.js";
import { csvTable, listTable, titledTable } from "./tables.js";

function each(names: string, directive: Directive): [string, Directive][] {
  return names.split(" ").map((name) => [name, directive]);
}

/** Every directive, by name. To add one, add an entry. */
export const DIRECTIVES: ReadonlyMap<string, Directive> = new Map([
  ["note", admonition("note", "Note")],
  ["seealso", admonition("note", "See also")],
  ["todo", admonition("note", "Todo")],
  ["hint", admonition("tip", "Hint")],
  ["tip", admonition("tip", "Tip")],
  ["important", admonition("important", "Important")],
  ["attention", admonition("warning", "Attention")],
  ["warning", admonition("warning", "Warning")],
  ["caution", admonition("caution", "Caution")],
  ["danger", admonition("caution", "Danger")],
  ["error", admonition("caution", "Error")],
  ["versionadded", versionNote("note", "New in version")],
  ["versionchanged", versionNote("note", "Changed in version")],
  ["deprecated", versionNote("warning", "Deprecated since version")],
  ["versionremoved", versionNote("warning", "Removed in version")],
  ["pull-quote", pullQuote],
  ...each("admonition topic sidebar", titledAdmonition),

  ...each("code-block sourcecode", codeBlock),
  ["code", { ...codeBlock, content: "required" }],
  ["literalinclude", literalInclude],
  ["parsed-literal", parsedLiteral],
  ["math", math],
  ["highlight", highlight],

  ["include", include],
  ["toctree", toctree],
  ["contents", contents],
  ["image", image],
  ["figure", figure],
  ["table", titledTable],
  ["list-table", listTable],
  ["csv-table", csvTable],

  ...each("rubric centered", rubric),
  ...each("epigraph highlights", quotation),
  ...each("acks compound footer header hlist", transparent),
  ...each("rst-class cssclass", classes),
  ["container", container],
  ["only", only],
  ["raw", raw],
  ["glossary", glossary],
  ...each("attribute class classmethod cmdoption confval data decorator describe envvar exception", objectDescription),
  ...each("function method object option property staticmethod", objectDescription),

  ["meta", meta],
  ["role", role],
  ["default-role", defaultRole],
  ...each(
    "codeauthor currentmodule default-domain index moduleauthor program sectionauthor tabularcolumns title",
    ignored,
  ),
  ["module", moduleDescription],
  ...each("line-block productionlist section-numbering sectnum target-notes", unsupported),
]);

/** Finds a directive by its name, which may start with a Sphinx domain. */
export function findDirective(written: string): Directive | undefined {
  const [, domain, name = ""] = /^(?:(py|c|cpp|js|rst|std):)?(.*)$/.exec(written.toLowerCase()) ?? [];
  return DIRECTIVES.get(name) ?? (domain ? objectDescription : undefined);
}
