import path from "node:path";
import { pathToFileURL } from "node:url";
import { UsageError } from "../../findings/errors.js";
import {
  BODY_CLASS,
  PAGES_IN_FLIGHT,
  PAYLOAD_ID,
  SIDEBAR_CLASS,
  type PageHandover,
  type ShownPage,
} from "../protocol.js";
import { fillTemplate, type Template } from "./template.js";

/** Vue keeps some of what each render was given, so it gets these marks and the page's HTML is put in afterward. */
const MARKS = { body: "<!--qlpress:body-->", sidebar: "<!--qlpress:sidebar-->" };

/** The server entry of a VitePress build. */
export interface ServerApp {
  render(path: string): Promise<{ content: string }>;
}

export async function importServerApp(folder: string): Promise<ServerApp> {
  return (await import(/* @vite-ignore */ pathToFileURL(path.join(folder, "app.js")).href)) as ServerApp;
}

/** A built VitePress app, which draws its theme around any number of pages that it was not built with. */
export class Shell {
  /** `key` changes when the app does, and `folder` has its scripts and styles. */
  constructor(
    private readonly app: ServerApp,
    private readonly template: Template,
    readonly folder: string,
    readonly key: string,
  ) {}

  async document(page: ShownPage): Promise<string> {
    const route = `/${page.data.relativePath.replace(/(^|\/)index\.md$/, "$1").replace(/\.md$/, "")}`;
    const inFlight = ((globalThis as PageHandover)[PAGES_IN_FLIGHT] ??= new Map());
    inFlight.set(route, { ...page, ...MARKS });
    // VitePress asks for the page before its first pause, so two renders of one route cannot cross.
    const { content: frame } = await this.app.render(route).finally(() => inFlight.delete(route));
    if (!frame.includes(MARKS.body)) {
      throw new UsageError(
        `The theme left out the body of ${route}. Make .vitepress/theme/index.js export or extend "qlpress/theme".`,
      );
    }
    const content = frame.replace(/<!--qlpress:(body|sidebar)-->/g, (_, region: keyof typeof MARKS) => page[region]);
    return fillTemplate(this.template, page.data, content, payloadScript(page));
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
