import { openWorkspace, type Workspace } from "../../workspace/workspace.js";
import type { Part, PartContent } from "../model.js";

/** Long enough for the edited page to be fetched and shown first. */
const CATCH_UP_AFTER_MS = 500;

interface Collected {
  /** Each part reads through a workspace of its own, which so knows the files that the part depends on. */
  readonly workspace: Workspace;
  readonly content: PartContent;
}

/** Remembers what each part of a site collected, until an edit concerns that part. */
export class Collector {
  private readonly collected = new Map<Part, Collected>();
  private readonly catchUps = new Map<Part, NodeJS.Timeout>();

  /** `onCaughtUp` is called when a part that was left as it was has been collected again. */
  constructor(
    private readonly root: string,
    private readonly onCaughtUp: () => void,
  ) {}

  async contentOf(part: Part): Promise<PartContent> {
    const known = this.collected.get(part) ?? (await this.collect(part));
    this.collected.set(part, known);
    return known.content;
  }

  workspaces(): Workspace[] {
    return [...this.collected.values()].map(({ workspace }) => workspace);
  }

  /** `current` was opened after the changes. */
  applyEdits(changed: readonly string[], addedOrRemoved: readonly string[], current: Workspace): void {
    for (const [part, { workspace, content }] of this.collected) {
      const read = new Set(workspace.files.touched());
      const listingChanged = addedOrRemoved.some((file) => part.couldList?.(file) ?? true);
      const edited = changed.filter((file) => read.has(file));
      if (!listingChanged && edited.length === 0) continue;
      this.cancelCatchUp(part);
      const updated = listingChanged ? undefined : content.afterEdits?.(edited, current);
      if (updated) this.collected.set(part, { workspace, content: updated });
      else if (part.readsAfresh && !listingChanged) this.catchUpSoon(part);
      else this.collected.delete(part);
    }
  }

  close(): void {
    for (const part of this.catchUps.keys()) this.cancelCatchUp(part);
  }

  private catchUpSoon(part: Part): void {
    const finish = (fresh: Collected | undefined) => {
      if (this.catchUps.get(part) !== timer) return;
      // After a failure the part is collected in the ordinary way, which reports the cause.
      if (fresh) this.collected.set(part, fresh);
      else this.collected.delete(part);
      this.onCaughtUp();
    };
    const timer = setTimeout(() => void this.collect(part).then(finish, () => finish(undefined)), CATCH_UP_AFTER_MS);
    this.catchUps.set(part, timer);
  }

  private cancelCatchUp(part: Part): void {
    clearTimeout(this.catchUps.get(part));
    this.catchUps.delete(part);
  }

  private async collect(part: Part): Promise<Collected> {
    const workspace = await openWorkspace(this.root);
    return { workspace, content: await part.collect(workspace) };
  }
}
