/** The pages that a user's VitePress site has besides the workspace's. */
import type { Element, Root } from "hast";
import rehypeRaw from "rehype-raw";
import { unified } from "unified";
import type { TransformContext } from "vitepress";
import { findElement } from "../html/tree.js";
import { indexPage, type IndexedPage } from "../search/entry.js";

/** The attribute of the element around a page's content. */
export const CONTENT_MARK = "data-qlpress-content";

const parser = unified().use(rehypeRaw);

export function indexOwnPage({ page, content, pageData, siteData, siteConfig }: TransformContext): IndexedPage {
  const raw: Root = { type: "root", children: [{ type: "raw", value: content }] };
  const elements = parser.runSync(raw).children.filter((node): node is Element => node.type === "element");
  const main = findElement(elements, ({ properties }) => "dataQlpressContent" in properties);
  const url = page.replace(/(^|\/)index\.md$/, "$1").replace(/\.md$/, siteConfig.cleanUrls ? "" : ".html");
  const part = { id: "", title: siteData.title };
  return indexPage(
    { url, part, title: pageData.title || siteData.title, description: pageData.description },
    main?.children ?? [],
  );
}
