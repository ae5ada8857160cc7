import { setImmediate } from "node:timers/promises";
import { toHtml } from "hast-util-to-html";
import { h } from "hastscript";
import type { PagefindIndex } from "pagefind";
import { UsageError } from "../findings/errors.js";
import { languageName } from "../text/languages.js";
import { searchKey } from "./protocol.js";
import type { RenderedPage } from "./render.js";

let openIndexes = 0;
let unmute: (() => void) | undefined;

/** Pagefind runs as a process of its own, so it indexes one page while the next is rendered. */
export class SearchIndex {
  private readonly additions: Promise<unknown>[] = [];

  private constructor(private readonly index: PagefindIndex) {}

  /** Lets `fill` add pages, and gives the files of the index by their path in its folder. */
  static async build(fill: (index: SearchIndex) => Promise<void>): Promise<Map<string, Uint8Array>> {
    if (openIndexes++ === 0) unmute = mutePagefind();
    try {
      const { createIndex } = await import("pagefind");
      const { index, errors } = await createIndex({ forceLanguage: "en" }).catch(failed);
      if (!index) return failed(errors.join(" "));
      const search = new SearchIndex(index);
      await fill(search);
      return await search.files();
    } finally {
      if (--openIndexes === 0) {
        unmute?.();
        await (await import("pagefind")).close();
      }
    }
  }

  /** `url` starts below the site's base. */
  async addPage(url: string, { page, partTitle, body }: RenderedPage): Promise<void> {
    const language = page.language && languageName(page.language);
    const tags = [
      ...describe(page.title, partTitle, language),
      tag("meta", "summary", page.description),
      tag("sort", "title", page.title.toLowerCase()),
      ...(page.keys ?? []).map((key) => tag("filter", "key", searchKey(key))),
    ];
    this.add(url, `<html><head>${tags.join("")}</head><body data-pagefind-body>${body.html}</body></html>`);
    // Rendering never waits, so without this pause the page would not be sent before the last one is done.
    await setImmediate();
  }

  /** A page that VitePress made from Markdown. Its content carries `data-pagefind-body`. */
  addDocument(url: string, html: string, title: string, partTitle: string): void {
    this.add(
      url,
      html.replace("</head>", () => `${describe(title, partTitle).join("")}</head>`),
    );
  }

  private add(url: string, content: string): void {
    const addition = this.index.addHTMLFile({ url, content });
    // A failure is reported by `files`, unless the build has failed before that.
    addition.catch(() => undefined);
    this.additions.push(addition);
  }

  private async files(): Promise<Map<string, Uint8Array>> {
    await Promise.all(this.additions).catch(failed);
    const { files, errors } = await this.index.getFiles().catch(failed);
    if (errors.length > 0) failed(errors.join(" "));
    await this.index.deleteIndex();
    // Pagefind also offers dialogs of its own, which the theme does not use.
    const wanted = files.filter(({ path }) => !/^pagefind-.*(ui|highlight)\.(js|css)$/.test(path));
    return new Map(wanted.map(({ path, content }) => [path.replaceAll("\\", "/"), content]));
  }
}

/** When its process ends, as it does on Ctrl+C, Pagefind prints a stack trace. The calls that fail tell enough. */
function mutePagefind(): () => void {
  const { error } = console;
  Object.assign(console, { error: (...args: unknown[]) => args[0] === "Service stopped" || error(...args) });
  return () => void Object.assign(console, { error });
}

function describe(title: string, partTitle: string | undefined, language?: string): string[] {
  return [
    tag("meta", "title", title),
    tag("meta", "context", [language, partTitle].filter(Boolean).join(" · ")),
    tag("filter", "part", partTitle),
    tag("filter", "language", language),
  ];
}

function tag(role: "meta" | "filter" | "sort", name: string, content: string | undefined): string {
  return content ? toHtml(h("meta", { [`data-pagefind-${role}`]: `${name}[content]`, content })) : "";
}

function failed(cause: unknown): never {
  const reason = cause instanceof Error ? cause.message : String(cause);
  throw new UsageError(`Pagefind could not index the site. Install qlpress with its optional dependencies. ${reason}`);
}
