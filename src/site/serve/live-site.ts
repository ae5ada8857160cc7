import fs from "node:fs";
import path from "node:path";
import { InputFault } from "../../text/input-fault.js";
import { openWorkspace, type Workspace } from "../../workspace/workspace.js";
import { assembleSite } from "../assemble.js";
import type { BodyCache } from "../html/body-cache.js";
import type { Page, Part, PartContent } from "../model.js";
import { PageRenderer, type Placement, type RenderedPage } from "../render.js";
import { FolderWatcher } from "./watcher.js";

/** A site that follows the edits to its workspace. Pages are rendered when they are asked for. */
export class LiveSite {
  /** Why the last edit could not be taken in. The site stays as it was before. */
  failure: string | undefined;
  readonly listeners = new Set<() => void>();
  private readonly watcher: FolderWatcher;
  private readonly present: Set<string>;
  // Each part reads through a workspace of its own, which so knows the files that the part depends on.
  private readonly collected = new Map<Part, { workspace: Workspace; content: PartContent }>();
  private latest: Promise<PageRenderer>;

  constructor(
    private readonly start: Workspace,
    readonly placement: Placement,
    private readonly cache: BodyCache,
    readonly say: (text: string) => void,
  ) {
    this.watcher = new FolderWatcher(start.root, (files) => this.takeIn(files), say);
    this.present = new Set(start.list());
    this.watcher.cover([...this.present].filter((file) => /\.(rst|md|qhelp)$/.test(file)));
    this.latest = this.assemble();
  }

  /** The site with every edit so far. */
  current(): Promise<PageRenderer> {
    return this.latest;
  }

  async render(renderer: PageRenderer, page: Page): Promise<RenderedPage> {
    const rendered = await renderer.render(page);
    this.watchWhatWasRead(renderer.workspace);
    return rendered;
  }

  close(): void {
    this.watcher.close();
  }

  private takeIn(files: string[]): void {
    this.latest = this.latest.then(async (previous) => {
      this.forgetPartsOf(files);
      this.failure = undefined;
      return this.assemble().catch((error: unknown) => {
        const where = error instanceof InputFault ? `${error.file}:${error.line}:${error.column}: ` : "";
        this.say((this.failure = where + (error instanceof Error ? error.message : String(error))));
        return previous;
      });
    });
    for (const listener of this.listeners) listener();
  }

  private forgetPartsOf(files: string[]): void {
    const addedOrRemoved = files.filter((file) => {
      const existed = this.present.delete(file);
      if (fs.existsSync(path.join(this.start.root, file))) this.present.add(file);
      return existed !== this.present.has(file);
    });
    for (const [part, { workspace }] of this.collected) {
      const read = new Set(workspace.files.touched());
      const listingChanged = addedOrRemoved.some((file) => part.couldList?.(file) ?? true);
      if (listingChanged || files.some((file) => read.has(file))) this.collected.delete(part);
    }
  }

  private async assemble(): Promise<PageRenderer> {
    const workspace = await openWorkspace(this.start.root);
    const site = await assembleSite(workspace, async (part) => {
      let known = this.collected.get(part);
      if (!known) {
        const own = await openWorkspace(this.start.root);
        this.collected.set(part, (known = { workspace: own, content: await part.collect(own) }));
      }
      return known.content;
    });
    this.watchWhatWasRead(workspace);
    return new PageRenderer(site, workspace, this.placement, this.cache);
  }

  private watchWhatWasRead(latest: Workspace): void {
    const workspaces = [latest, ...[...this.collected.values()].map(({ workspace }) => workspace)];
    for (const { files } of workspaces) this.watcher.cover(files.touched());
  }
}
