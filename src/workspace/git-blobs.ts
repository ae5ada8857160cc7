import path from "node:path";
import { InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { groupBy } from "../text/ordering.js";
import { gitOutput, type Git } from "./git.js";

/** A file in a commit. */
export interface Blob {
  readonly path: string;
  readonly id: string;
  readonly isLink: boolean;
}

/**
 * Reads the content of a commit's files. Starting git costs more than reading a hundred files, so the first request
 * for a file also fetches the similar ones that are likely to be asked for next.
 */
export class BlobReader {
  private batches: Map<string, Blob[]> | undefined;
  private readonly sizes = new Map<string, number>();
  private readonly contents = new Map<string, Buffer>();

  constructor(
    private readonly git: Git,
    private readonly blobs: readonly Blob[],
  ) {}

  size(blob: Blob): number {
    if (!this.sizes.has(blob.id)) this.fetchBatch(batchOf(blob));
    const size = this.sizes.get(blob.id);
    if (size !== undefined) return size;
    const problem = `Git does not have the content of ${blob.path} at this commit.`;
    throw new InputFault("missing", blob.path, problem, 'Fetch it, as with "git fetch --refetch".');
  }

  bytes(blob: Blob): Buffer {
    if (this.size(blob) > LIMITS.document.bytes) this.fetchContents([blob.id]);
    return this.contents.get(blob.id) ?? Buffer.of();
  }

  private fetchBatch(name: string): void {
    this.batches ??= groupBy(this.blobs, batchOf);
    const ids = (this.batches.get(name) ?? []).map(({ id }) => id);
    this.batches.delete(name);
    for (const line of this.ask("--batch-check", ids).toString().split("\n")) {
      const [id = "", type, size] = line.split(" ");
      if (type === "blob") this.sizes.set(id, Number(size));
    }
    this.fetchContents(ids.filter((id) => (this.sizes.get(id) ?? Infinity) <= LIMITS.document.bytes));
  }

  private fetchContents(ids: readonly string[]): void {
    const output = this.ask("--batch", ids);
    let end = -1;
    for (const id of ids) {
      // Each answer is a line that describes the blob, its bytes, and a line end.
      const start = output.indexOf("\n", end + 1) + 1;
      end = start + (this.sizes.get(id) ?? 0);
      this.contents.set(id, output.subarray(start, end));
    }
  }

  private ask(mode: string, ids: readonly string[]): Buffer {
    return ids.length === 0 ? Buffer.of() : gitOutput(this.git, ["cat-file", "--buffer", mode], `${ids.join("\n")}\n`);
  }
}

/** All manifests are one batch. Other files go by their top folder and their extension. */
function batchOf({ path: file }: Blob): string {
  return file.endsWith("pack.yml") ? "manifests" : file.slice(0, file.indexOf("/") + 1) + path.posix.extname(file);
}
