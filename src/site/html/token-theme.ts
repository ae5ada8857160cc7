import type { ThemeRegistration } from "shiki";

const SCOPES_BY_KIND = {
  plain: ["keyword.operator", "meta.embedded", "meta.template.expression", "variable"],
  comment: ["comment", "punctuation.definition.comment", "comment keyword", "comment variable"],
  keyword: [
    "keyword",
    "storage",
    "keyword.operator.word",
    "keyword.operator.new",
    "keyword.operator.expression",
    "keyword.operator.logical.python",
    "markup.deleted",
  ],
  string: ["string", "punctuation.definition.string", "markup.inline.raw"],
  constant: [
    "constant",
    "support.constant",
    "variable.language",
    "variable.other.constant",
    "entity.other.attribute-name",
    "support.type.property-name",
    "markup.heading",
  ],
  function: ["entity.name.function", "support.function", "entity.name.command"],
  type: [
    "entity.name",
    "entity.other.inherited-class",
    "support.type",
    "support.class",
    "storage.type.java",
    "storage.type.generic.java",
    "storage.type.object.array.java",
    "storage.modifier.import.java",
  ],
  tag: ["entity.name.tag", "markup.inserted"],
};

const KINDS = Object.entries(SCOPES_BY_KIND).map(([kind, scope], index) => ({
  kind,
  scope,
  color: `#00000${String(index + 1)}`,
}));

/**
 * Its colors are only labels for kinds of token; the style sheet colors each kind for light and dark.
 * One pass then serves both, and a class is a third the size of two inline colors.
 */
export const TOKEN_THEME = {
  name: "token-kinds",
  fg: "#000001",
  bg: "#ffffff",
  settings: KINDS.map(({ scope, color }) => ({ scope, settings: { foreground: color } })),
} satisfies ThemeRegistration;

const CLASS_BY_COLOR = new Map(
  KINDS.filter(({ kind }) => kind !== "plain").map(({ kind, color }) => [color, `tk-${kind}`]),
);

export function tokenClass(color: string | undefined): string | undefined {
  return CLASS_BY_COLOR.get(color ?? "");
}
