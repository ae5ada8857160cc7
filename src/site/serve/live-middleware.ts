import type { IncomingMessage, ServerResponse } from "node:http";
import path from "node:path";
import { toHtml } from "hast-util-to-html";
import { h } from "hastscript";
import { configured } from "../../workspace/linter.js";
import { decode } from "../address.js";
import type { Address, Page } from "../model.js";
import { EVENTS_ADDRESS, SEARCH_FOLDER, type ShownPage } from "../protocol.js";
import { rootOf, type PageRenderer } from "../render.js";
import { SearchIndex } from "../search-index.js";
import type { LiveSite } from "./live-site.js";
import type { Middleware } from "./server.js";

const MOST_PROBLEMS_SHOWN = 10;
const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
};

/** Gives the document for a page, or undefined to leave the request to the next handler. */
type Frame = (page: ShownPage, request: IncomingMessage) => Promise<string> | string | undefined;

/** Serves the pages, images and search index of a live site, and tells open pages of each edit. */
export function liveMiddleware(live: LiveSite, frame: Frame): Middleware {
  const root = rootOf(live.placement);
  const files = new Map<Address, Buffer>();
  const indexes = new WeakMap<PageRenderer, Promise<Map<string, Uint8Array>>>();
  const said = new Map<Address, string>();

  async function show(renderer: PageRenderer, page: Page): Promise<ShownPage> {
    const rendered = await live.render(renderer, page);
    for (const [address, bytes] of rendered.files) files.set(address, bytes);
    const errors = configured(renderer.workspace, [...renderer.site.findings, ...rendered.findings])
      .filter(({ severity }) => severity === "error")
      .map(({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`);
    const report = [...errors, ...rendered.notices].join("\n");
    if (report !== "" && said.get(page.address) !== report) live.say(report);
    said.set(page.address, report);
    const problems = live.failure === undefined ? errors : [live.failure, ...errors];
    return { ...rendered.shown, live: true, body: problemsBox(problems) + rendered.shown.body };
  }

  // Indexing renders every page, so it waits until somebody searches.
  function searchFiles(renderer: PageRenderer): Promise<Map<string, Uint8Array>> {
    const built =
      indexes.get(renderer) ??
      SearchIndex.build(async (index) => {
        for (const page of renderer.site.pages.values()) {
          await index.addPage(live.placement.path + page.address, await renderer.render(page));
        }
      });
    indexes.set(renderer, built);
    return built;
  }

  // A tab keeps asking for pieces of the index that it started with.
  let lastIndex = new Map<string, Uint8Array>();

  async function contentAt(address: Address, request: IncomingMessage): Promise<string | Uint8Array | undefined> {
    const renderer = await live.current();
    if (address.startsWith(SEARCH_FOLDER)) {
      const name = address.slice(SEARCH_FOLDER.length);
      if (name === "pagefind.js") lastIndex = new Map([...lastIndex, ...(await searchFiles(renderer))]);
      return lastIndex.get(name);
    }
    const spellings = [address.replace(/(^|\/)index\.html$/, "$1"), `${address}.html`, `${address}/`];
    const page = spellings.map((each) => renderer.site.pages.get(each)).find(Boolean);
    return page ? frame(await show(renderer, page), request) : files.get(address);
  }

  return (request, response, next) => {
    const pathname = decode(request.url?.replace(/\?.*/s, "") ?? "");
    if (!pathname.startsWith(root)) return next();
    const address = pathname.slice(root.length);
    if (address === EVENTS_ADDRESS) return streamEdits(live, response);
    contentAt(address, request).then(
      (content) => {
        if (content === undefined) return next();
        const type =
          CONTENT_TYPES[typeof content === "string" ? ".html" : path.extname(address)] ?? "application/octet-stream";
        response.writeHead(200, { "content-type": type, "cache-control": "no-store" }).end(content);
      },
      (error: unknown) => {
        live.say(String(error));
        response.writeHead(500, { "content-type": "text/plain; charset=utf-8" }).end(String(error));
      },
    );
  };
}

function streamEdits(live: LiveSite, response: ServerResponse): void {
  response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" });
  const announce = () => void response.write("data: edited\n\n");
  live.listeners.add(announce);
  response.on("close", () => live.listeners.delete(announce));
  announce();
}

function problemsBox(problems: string[]): string {
  if (problems.length === 0) return "";
  const lines = problems.slice(0, MOST_PROBLEMS_SHOWN).map((problem) => h("p", problem));
  const box = h("blockquote.callout.callout-caution", h("p.callout-title", "The build would fail"), lines);
  return toHtml(h("div.vp-doc.ql-problems", { role: "alert" }, box));
}
