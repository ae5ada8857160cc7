import type { IncomingMessage, ServerResponse } from "node:http";
import path from "node:path";
import { toHtml } from "hast-util-to-html";
import { h } from "hastscript";
import { LIMITS } from "../../text/limits.js";
import { configured } from "../../workspace/linter.js";
import { decode, fileOf, rootOf } from "../address.js";
import { extraFiles } from "../extra-files.js";
import { Framer } from "../frame.js";
import type { Address, Page } from "../model.js";
import { EVENTS_ADDRESS, type ShownPage } from "../protocol.js";
import type { PageRenderer } from "../render.js";
import { MANIFEST_FILE, SEARCH_FOLDER } from "../search/format.js";
import { liveIndex, type LiveIndex } from "./live-index.js";
import type { LiveSite } from "./live-site.js";
import type { Middleware } from "./server.js";

const MOST_PROBLEMS_SHOWN = 10;
const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".json": "application/json",
};

/** Gives the document for a page, or undefined to leave the request to the next handler. */
type Frame = (page: ShownPage, request: IncomingMessage) => Promise<string> | string | undefined;

/** Serves the pages, images and search index of a live site, and tells open pages of each edit. */
export function liveMiddleware(live: LiveSite, frame: Frame): Middleware {
  const root = rootOf(live.placement);
  const files = new Map<Address, Buffer>();
  const framers = new WeakMap<PageRenderer, Framer>();
  const said = new Map<Address, string>();

  async function show(renderer: PageRenderer, page: Page): Promise<ShownPage> {
    const { summary, content } = await live.render(renderer, page);
    for (const [address, file] of summary.files) files.set(address, renderer.workspace.files.bytes(file, LIMITS.asset));
    const errors = configured(renderer.workspace, [...renderer.site.findings, ...summary.findings])
      .filter(({ severity }) => severity === "error")
      .map(({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`);
    const report = [...errors, ...summary.notices].join("\n");
    if (report !== "" && said.get(page.address) !== report) live.say(report);
    said.set(page.address, report);
    const problems = live.failure === undefined ? errors : [live.failure, ...errors];
    const framer = framers.get(renderer) ?? new Framer(renderer.site, live.placement);
    framers.set(renderer, framer);
    const shown = framer.frame(page, summary.description);
    return { ...shown, live: true, body: problemsBox(problems) + shown.body + content.html };
  }

  // Indexing renders every page, so it waits until somebody searches.
  let index: { renderer: PageRenderer; files: Promise<LiveIndex> } | undefined;

  async function contentAt(address: Address, request: IncomingMessage): Promise<string | Buffer | undefined> {
    const renderer = await live.current();
    if (address.startsWith(SEARCH_FOLDER)) {
      const file = address.slice(SEARCH_FOLDER.length);
      // A tab starts with the manifest, and then keeps asking for files of the index that this belongs to.
      if (!index || (file === MANIFEST_FILE && index.renderer !== renderer)) {
        index = { renderer, files: liveIndex(renderer, live.cache) };
      }
      const json = await (await index.files)(file);
      return json === undefined ? undefined : Buffer.from(json);
    }
    const spellings = [address.replace(/(^|\/)index\.html$/, "$1"), `${address}.html`, `${address}/`];
    const page = spellings.map((each) => renderer.site.pages.get(each)).find(Boolean);
    if (page) return frame(await show(renderer, page), request);
    return files.get(address) ?? extraFiles(renderer).get(fileOf(address))?.();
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
