import { setImmediate } from "node:timers/promises";
import { Refusal } from "../findings/errors.js";
import { fails, type Finding } from "../findings/finding.js";
import { count } from "../text/phrasing.js";
import { configured } from "../workspace/linter.js";
import { fileOf } from "./address.js";
import { LinkCheck } from "./link-check.js";
import type { Draft } from "./output/draft.js";
import { SEARCH_FOLDER, type ShownPage } from "./protocol.js";
import type { PageRenderer } from "./render.js";
import { SearchIndex } from "./search-index.js";
import type { Shell } from "./shell/shell.js";

export interface Published {
  readonly pages: number;
  readonly warnings: Finding[];
  readonly notices: string[];
}

export interface PublishOptions {
  /** The files that are served at the base. */
  readonly draft: Draft;
  /** Not needed before every body is rendered, so it can be built meanwhile. */
  readonly shell: Promise<Shell> | Shell;
  readonly progress?: (text: string) => void;
  /** Adds the pages of a larger site to the search. */
  readonly indexMore?: (index: SearchIndex) => void;
}

/** Writes a workspace's pages, images and search index. Throws a `Refusal`, with every finding, if a source is bad. */
export async function publish(renderer: PageRenderer, options: PublishOptions): Promise<Published> {
  const { site, workspace, placement } = renderer;
  const { draft, progress, indexMore } = options;
  const write = (address: string, content: string | Buffer) =>
    draft.write(placement.path.slice(1) + fileOf(address), content);
  const findings = [...site.findings];
  const notices = [...site.notices];
  const links = new LinkCheck();
  const shown = new Map<string, ShownPage>();

  const searchFiles = await SearchIndex.build(async (index) => {
    for (const page of site.pages.values()) {
      progress?.(`Rendering page ${shown.size + 1} of ${site.pages.size}`);
      const rendered = await renderer.render(page);
      shown.set(page.address, rendered.shown);
      findings.push(...rendered.findings);
      notices.push(...rendered.notices);
      links.add(rendered);
      for (const [address, bytes] of rendered.files) write(address, bytes);
      await index.addPage(placement.path + page.address, rendered);
    }
    const errors = configured(workspace, findings).filter((finding) => fails([finding]));
    if (errors.length > 0) {
      const problem = `The site was not built: its sources have ${count(errors.length, "error")}.`;
      throw new Refusal(`${problem} To build without a file, list it under "ignore" in qlpress.yml.`, errors);
    }
    indexMore?.(index);

    progress?.("Building the theme");
    const shell = await options.shell;
    for (const [done, [address, page]] of [...shown].entries()) {
      progress?.(`Writing page ${done + 1} of ${shown.size}`);
      write(address, await shell.document(page));
      // Drawing a page never waits, so without this pause Ctrl+C would not be heard.
      await setImmediate();
    }
    progress?.("Indexing for search");
  });
  for (const [name, content] of searchFiles) write(SEARCH_FOLDER + name, Buffer.from(content));

  return {
    pages: shown.size,
    warnings: configured(workspace, findings),
    notices: [...new Set([...notices, ...links.notices()])],
  };
}
