import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { toHtml } from "hast-util-to-html";
import { h } from "hastscript";
import { UsageError } from "../../findings/errors.js";
import {
  BODY_CLASS,
  PAGES_IN_FLIGHT,
  PAYLOAD_ID,
  SIDEBAR_CLASS,
  type PageHandover,
  type ShownPage,
} from "../protocol.js";

/** The server entry of a VitePress build. */
export interface ServerApp {
  render(path: string): Promise<{ content: string }>;
}

export async function importServerApp(folder: string): Promise<ServerApp> {
  return (await import(/* @vite-ignore */ pathToFileURL(path.join(folder, "app.js")).href)) as ServerApp;
}

/** A built VitePress app, which draws its theme around any number of pages that it was not built with. */
export class Shell {
  private readonly template: string;

  /** VitePress leaves the app empty in `404.html`, which makes that file the frame of every page. */
  constructor(
    private readonly app: ServerApp,
    readonly folder: string,
    private readonly siteTitle: string,
  ) {
    this.template = fs.readFileSync(path.join(folder, "404.html"), "utf8");
  }

  async document(page: ShownPage): Promise<string> {
    const { title, description, relativePath } = page.data;
    const route = `/${relativePath.replace(/(^|\/)index\.md$/, "$1").replace(/\.md$/, "")}`;
    const inFlight = ((globalThis as PageHandover)[PAGES_IN_FLIGHT] ??= new Map());
    inFlight.set(route, page);
    // VitePress asks for the page before its first pause, so two renders of one route cannot cross.
    const { content } = await this.app.render(route).finally(() => inFlight.delete(route));
    if (!content.includes(page.body)) {
      throw new UsageError(
        `The theme left out the body of ${route}. Make .vitepress/theme/index.js export or extend "qlpress/theme".`,
      );
    }

    const head = toHtml([
      h("title", title === this.siteTitle ? title : `${title} | ${this.siteTitle}`),
      h("meta", { name: "description", content: description }),
    ]);
    return this.template
      .replace(/<meta name="description"[^>]*>/, "")
      .replace(/<title>.*?<\/title>/s, () => head)
      .replace('<div id="app"></div>', () => `<div id="app">${content}</div>`)
      .replace("</head>", () => `${payloadScript(page)}</head>`);
  }
}

/** All that the theme needs of a page, for a dev server that has no built app. */
export function bareDocument(page: ShownPage): string {
  const regions = `<div class="${SIDEBAR_CLASS}">${page.sidebar}</div><div class="${BODY_CLASS}">${page.body}</div>`;
  return `<!DOCTYPE html><head>${payloadScript(page)}</head><body>${regions}</body>`;
}

function payloadScript({ data, live }: ShownPage): string {
  const json = JSON.stringify({ data, live }).replaceAll("<", "\\u003c");
  return `<script type="application/json" id="${PAYLOAD_ID}">${json}</script>`;
}
