import path from "node:path";
import { urlOfPath } from "../../text/url.js";
import { toWorkspacePath } from "../../workspace/paths.js";
import { splitAddress } from "../addresses.js";
import type { Help } from "../help.js";

/** The folder of the output for images whose own address would lead out of it. */
const SHARED_FOLDER = "_images";

export interface PlacedImages {
  /** The workspace path of each image to copy, by the absolute path of its copy. */
  readonly copies: ReadonlyMap<string, string>;
  /** The addresses that must change in the page, each with its replacement. */
  readonly moved: ReadonlyMap<string, string>;
}

/** Chooses where the images of rendered pages go, so that the output folder is complete in itself. */
export class ImagePlacer {
  private readonly placed = new Map<string, string>();

  constructor(
    private readonly workspaceRoot: string,
    private readonly outputFolder: string,
  ) {}

  /** `target` is the file that `page` is written to. */
  place(page: Help, target: string): PlacedImages {
    const folder = path.dirname(target);
    const [copies, moved] = [new Map<string, string>(), new Map<string, string>()];
    // A page that is rendered in place already has its images.
    const isInPlace = folder === path.join(this.workspaceRoot, path.dirname(page.path));
    for (const [url, image] of isInPlace ? [] : page.images) {
      let copy = path.join(folder, splitAddress(url).path);
      const isFree = !url.startsWith("/") && (this.placed.get(copy) ?? image) === image;
      if (!isFree || toWorkspacePath(this.outputFolder, copy) === undefined) {
        copy = path.join(this.outputFolder, SHARED_FOLDER, image);
        moved.set(url, urlOfPath(path.relative(folder, copy).replaceAll(path.sep, "/")));
      }
      this.placed.set(copy, image);
      if (copy !== path.join(this.workspaceRoot, image)) copies.set(copy, image);
    }
    return { copies, moved };
  }
}
