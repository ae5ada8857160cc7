import fs from "node:fs";
import path from "node:path";
import { InputFault } from "../../text/input-fault.js";
import { openWorkspace, type Workspace } from "../../workspace/workspace.js";
import type { Placement } from "../address.js";
import { assembleSite } from "../assemble.js";
import type { PageCache } from "../incremental/page-cache.js";
import type { Page } from "../model.js";
import { PageRenderer } from "../render.js";
import { Collector } from "./collector.js";
import { FolderWatcher } from "./watcher.js";

/** A site that follows the edits to its workspace. Pages are rendered when they are asked for. */
export class LiveSite {
  /** Why the last edit could not be applied. The site stays as it was before. */
  failure: string | undefined;
  readonly listeners = new Set<() => void>();
  private readonly watcher: FolderWatcher;
  private readonly present: Set<string>;
  /** Changed files that are not yet applied. They pile up while config is broken. */
  private readonly pending = new Set<string>();
  private readonly collector: Collector;
  private latest: Promise<PageRenderer>;

  constructor(
    private readonly start: Workspace,
    readonly placement: Placement,
    readonly cache: PageCache,
    readonly say: (text: string) => void,
  ) {
    this.watcher = new FolderWatcher(start.root, (files) => this.applyEdits(files), say);
    this.collector = new Collector(start.root, () => this.applyEdits([]));
    this.present = new Set(start.list());
    this.watcher.cover([...this.present].filter((file) => /\.(rst|md|qhelp)$/.test(file)));
    this.latest = this.assemble();
  }

  /** The site with every edit so far. */
  current(): Promise<PageRenderer> {
    return this.latest;
  }

  async render(renderer: PageRenderer, page: Page): ReturnType<PageRenderer["render"]> {
    const rendered = await renderer.render(page);
    this.watcher.cover(renderer.workspace.files.touched());
    return rendered;
  }

  close(): void {
    this.watcher.close();
    this.collector.close();
  }

  private applyEdits(files: string[]): void {
    this.latest = this.latest.then(async (previous) => {
      for (const file of files) this.pending.add(file);
      this.failure = undefined;
      return this.assemble().catch((error: unknown) => {
        const where = error instanceof InputFault ? `${error.file}:${error.line}:${error.column}: ` : "";
        this.say((this.failure = where + (error instanceof Error ? error.message : String(error))));
        return previous;
      });
    });
    for (const listener of this.listeners) listener();
  }

  private addedOrRemoved(files: string[]): string[] {
    return files.filter((file) => {
      const existed = this.present.delete(file);
      if (fs.existsSync(path.join(this.start.root, file))) this.present.add(file);
      return existed !== this.present.has(file);
    });
  }

  private async assemble(): Promise<PageRenderer> {
    const workspace = await openWorkspace(this.start.root);
    const changed = [...this.pending];
    this.collector.applyEdits(changed, this.addedOrRemoved(changed), workspace);
    this.pending.clear();
    const site = await assembleSite(workspace, { collect: (part) => this.collector.contentOf(part) });
    for (const { files } of this.collector.workspaces()) this.watcher.cover(files.touched());
    return new PageRenderer(site, workspace, this.placement);
  }
}
