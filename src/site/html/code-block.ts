import type { Element, ElementContent } from "hast";
import { toString } from "hast-util-to-string";
import { h } from "hastscript";
import { NOT_SEARCHED } from "../elements.js";
import type { Highlights } from "./highlight.js";

const UNLABELED = new Set(["", "none", "text", "txt", "default"]);

/** A `pre`, highlighted, in the markup that VitePress styles and copies from. */
export async function frameCode(pre: Element, highlights: Highlights): Promise<Element> {
  const code = pre.children.find((child): child is Element => child.type === "element" && child.tagName === "code");
  const classes = [code?.properties["className"] ?? []].flat().map(String);
  const language =
    classes
      .map((name) => /^language-(.+)/.exec(name)?.[1])
      .find(Boolean)
      ?.toLowerCase() ?? "";
  const { children, properties } = code ?? pre;
  const isPlain = children.every(({ type }) => type === "text");
  const text = toString(code ?? pre).replace(/\n$/, "");
  const content = isPlain ? joinLines(await highlights.of(text, language), properties) : children;

  return h(
    "div",
    { className: [`language-${language.replace(/\W/g, "") || "text"}`], id: pre.properties["id"] },
    h("button.copy", { type: "button", title: "Copy code" }),
    h("span.lang", NOT_SEARCHED, UNLABELED.has(language) ? "" : language),
    h("pre", { tabIndex: 0 }, h("code", content)),
  );
}

function joinLines(lines: ElementContent[][], properties: Element["properties"]): ElementContent[] {
  const first = Number(properties["dataFirstLine"] ?? NaN);
  const emphasized = new Set(
    String(properties["dataEmphasizedLines"] ?? "")
      .split(" ")
      .map(Number),
  );
  return lines.flatMap((tokens, index) => {
    const dataNumber = Number.isNaN(first) ? undefined : first + index;
    const className = emphasized.has(index + 1) ? "highlighted" : undefined;
    const line = dataNumber === undefined && !className ? tokens : [h("span.line", { dataNumber, className }, tokens)];
    return index === 0 ? line : [{ type: "text", value: "\n" }, ...line];
  });
}
