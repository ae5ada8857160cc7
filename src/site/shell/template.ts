/** The HTML document around a page. It is taken from a page that VitePress built, less all that is that page's own. */
import { toHtml } from "hast-util-to-html";
import { h } from "hastscript";
import type { HeadConfig, PageData, SiteData, TransformContext, UserConfig } from "vitepress";

/** A page as VitePress gives it to `transformHtml`. */
export interface BuiltPage extends Pick<TransformContext, "page" | "head" | "content" | "siteData"> {
  html: string;
}

export interface Template {
  /** From the doctype to the app's script. VitePress puts the configurable tags of the head after that. */
  readonly start: string;
  /** The site's own tags, and those that preload what all pages share. */
  readonly head: readonly HeadConfig[];
  readonly beforeApp: string;
  readonly afterApp: string;
  readonly siteData: SiteData;
  /** The hooks of a user's site, and the parts of their argument that are the same for all pages. */
  readonly hooks?: Pick<UserConfig, "transformHead" | "transformHtml"> &
    Pick<TransformContext, "siteConfig" | "assets">;
}

export function templateOf({ html, page, head, content, siteData }: BuiltPage): Template {
  const start = /^.*?<script type="module" src="[^"]*\/app\.[\w-]+\.js"><\/script>/s.exec(html)?.[0] ?? "";
  const [opening, closing] = ['<div id="app">', "</div>"];
  const appStart = html.indexOf(opening + (page === "404.md" ? closing : content));
  const appEnd = appStart + opening.length + (page === "404.md" ? 0 : content.length);
  const isShared = ([tag, { rel = "", href = "" }]: HeadConfig) =>
    tag === "link" &&
    /^(module)?preload$/.test(rel) &&
    /\/(framework|theme|inter-roman-latin)\.[\w-]+\.\w+$/.test(href);
  return {
    start: start.replace(/\s*<title>.*?<\/title>/s, "").replace(/\s*<meta name="description".*/, ""),
    head: [...head.filter(isShared), ...siteData.head],
    beforeApp: html.slice(html.lastIndexOf("</head>", appStart), appStart + opening.length),
    afterApp: html.slice(appEnd),
    siteData,
  };
}

export async function fillTemplate(
  template: Template,
  pageData: PageData,
  content: string,
  payload: string,
): Promise<string> {
  const { start, beforeApp, afterApp, siteData, hooks } = template;
  const { description, relativePath: page } = pageData;
  const title = fullTitle(pageData.title, siteData);
  const own = pageData.frontmatter["head"] as HeadConfig[];
  let head = mergeHeads(template.head, [["meta", { name: "description", content: description }], ...own]);
  const context = hooks && { ...hooks, page, siteData, pageData, title, description, content, head };
  if (context) context.head = head = mergeHeads(head, (await hooks.transformHead?.(context)) ?? []);

  const html = `${start}\n${toHtml(h("title", title))}\n${head.map(tagHtml).join("\n")}\n${payload}\n${beforeApp}${content}${afterApp}`;
  if (!context) return html;
  const file = `${hooks.siteConfig.outDir}/${page.replace(/\.md$/, ".html")}`;
  return (await hooks.transformHtml?.(html, file, context)) || html;
}

/** As VitePress makes it in the browser. */
function fullTitle(title: string, { title: siteTitle, titleTemplate = true }: SiteData): string {
  if (typeof titleTemplate === "string" && titleTemplate.includes(":title"))
    return titleTemplate.replaceAll(":title", () => title);
  if (titleTemplate === false || titleTemplate === siteTitle) return title;
  const suffix = titleTemplate === true ? siteTitle : titleTemplate;
  return title === suffix ? title : `${title} | ${suffix}`;
}

/** A later tag replaces an earlier one with the same meaning. */
function mergeHeads(earlier: readonly HeadConfig[], later: readonly HeadConfig[]): HeadConfig[] {
  const meaning = ([tag, { name, property, rel }]: HeadConfig) =>
    tag === "meta" ? (name ?? property) : rel === "canonical" ? rel : undefined;
  const replaced = new Set(later.map(meaning).filter(Boolean));
  return [...earlier.filter((tag) => !replaced.has(meaning(tag))), ...later];
}

/** Only the site's own config gives a tag content, which is HTML. */
function tagHtml([tagName, properties, content = ""]: HeadConfig): string {
  const empty = toHtml({ type: "element", tagName, properties, children: [] });
  const closing = `</${tagName}>`;
  return empty.endsWith(closing) ? empty.slice(0, -closing.length) + content + closing : empty;
}
