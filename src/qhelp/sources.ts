import { posix } from "node:path";
import { toFinding, type Fault, type Finding } from "../findings/finding.js";
import { unreadable } from "../findings/unreadable-file.js";
import { withoutControlCharacters } from "../text/control-characters.js";
import { metadataOf, type QueryMetadata } from "../queries/metadata.js";
import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS, type SizeLimit } from "../text/limits.js";
import { quote } from "../text/phrasing.js";
import type { SourceFile } from "../text/source-file.js";
import { urlOfPath } from "../text/url.js";
import type { WorkspaceFiles } from "../workspace/files.js";
import { resolveReference } from "../workspace/paths.js";
import { isImageFile, isRemote, splitAddress } from "./addresses.js";
import type { Help, HelpLink } from "./help.js";
import { sibling } from "./paths.js";
import { didYouMean } from "./similar-files.js";
import { errorAt } from "./xml/faults.js";

/** The place in a help file that names another file. */
export interface Reference {
  readonly holder: SourceFile;
  readonly offset: number;
  readonly src: string;
}

/** Reads the files of one page, and records which they were and what was wrong with them. */
export class PageSources {
  readonly query: QueryMetadata | undefined;
  private readonly used = new Set<string>();
  private readonly images = new Map<string, string>();
  private readonly links: HelpLink[] = [];
  private readonly findings: Finding[] = [];
  private readonly excess: Finding[] = [];
  private renderable = true;

  constructor(
    private readonly files: WorkspaceFiles,
    private readonly page: string,
  ) {
    const path = sibling(page, ".ql");
    this.used.add(page).add(path);
    const query = files.kind(path) && this.readOrReport(path, LIMITS.document);
    this.query = query && metadataOf(query);
  }

  readPage(): SourceFile | undefined {
    return this.readOrReport(this.page, LIMITS.help);
  }

  read(what: "include" | "sample", reference: Reference): SourceFile | undefined {
    const path = this.resolve(what, reference);
    if (path === undefined) return undefined;
    const file = attempt(() => this.files.read(path, LIMITS.help));
    if (!(file instanceof InputFault)) return file;
    const problem = `The ${what} ${quote(reference.src)} cannot be read. ${file.problem}`;
    const cure = (file.kind === "missing" && didYouMean(this.files, path, reference.holder.path)) || file.cure;
    this.fail("qhelp-source", errorIn(reference, problem, cure));
    return undefined;
  }

  /** Checks an image, and gives its address as seen from the page. */
  image(reference: Reference): string {
    const { holder, src } = reference;
    const isFromRoot = src.startsWith("/") && this.files.kind(splitAddress(src).path.slice(1)) === "file";
    if (isRemote(src) || isFromRoot) return this.link(reference);
    const path = this.resolve("image", { ...reference, src: splitAddress(src).path });
    if (path === undefined) return src;
    const kind = this.files.kind(path);
    if (kind === "other") {
      this.fail("qhelp-source", leavesWorkspace("image", reference));
    } else if (kind !== "file") {
      const problem = `The image ${quote(src)} cannot be shown. There is no file ${path}.`;
      const cure = didYouMean(this.files, path, holder.path) ?? "Add the file, or correct its path.";
      this.findings.push(toFinding("qhelp-source", errorIn(reference, problem, cure)));
    }
    const url = this.addressInPage(reference, path);
    if (kind === "file") this.images.set(url, path);
    return url;
  }

  /** Records a link for `qhelp-link` to check, and gives its address as seen from the page. */
  link(reference: Reference): string {
    const { holder, offset, src } = reference;
    const written = isRemote(src) ? "" : splitAddress(src).path;
    // As on GitHub, a leading slash is the root of the repository.
    const from = written.startsWith("/") ? "." : holder.path;
    const path = written ? resolveReference(from, written.replace(/^\//, "")) : undefined;
    if (holder.path === this.page) this.links.push({ url: src, path, location: holder.locate(offset) });
    if (path === undefined) return src;
    const url = this.addressInPage(reference, path);
    if (isImageFile(path) && this.files.kind(path) === "file") {
      this.images.set(url, path);
      this.used.add(path);
    }
    return url;
  }

  /** Reports a fault that keeps the page from being rendered. */
  fail(rule: "qhelp-syntax" | "qhelp-source", fault: Fault): void {
    this.renderable = false;
    this.findings.push(toFinding(rule, fault));
  }

  /** Reports that the includes and samples together pass a limit. */
  exceed(reference: Reference, problem: string, cure: string): void {
    this.fail("qhelp-source", errorIn(reference, problem, cure));
    this.excess.push(...this.findings.slice(-1));
  }

  failToRead(fault: InputFault): void {
    this.renderable = false;
    this.findings.push(unreadable(fault));
  }

  /** The title of a page whose query has no name is that of its file. */
  get title(): string {
    return this.query?.name ?? withoutControlCharacters(posix.basename(sibling(this.page, "")));
  }

  finish({ content, prose, ownTitle, title = this.title }: Partial<Help> = {}): Help {
    const { page: path, query, images, links, used: files, findings, excess } = this;
    return {
      path,
      title,
      ownTitle,
      query,
      content: this.renderable ? content : undefined,
      prose,
      images,
      links,
      files,
      findings,
      excess,
    };
  }

  private addressInPage({ holder, src }: Reference, path: string): string {
    const folder = posix.dirname(this.page);
    if (posix.dirname(holder.path) === folder) return src;
    return urlOfPath(posix.relative(`/${folder}`, `/${path}`)) + splitAddress(src).suffix;
  }

  private resolve(what: string, reference: Reference): string | undefined {
    const path = resolveReference(reference.holder.path, reference.src);
    if (path === undefined) this.fail("qhelp-source", leavesWorkspace(what, reference));
    else this.used.add(path);
    return path;
  }

  private readOrReport(path: string, limit: SizeLimit): SourceFile | undefined {
    const file = attempt(() => this.files.read(path, limit));
    if (!(file instanceof InputFault)) return file;
    this.failToRead(file);
    return undefined;
  }
}

export function errorIn({ holder, offset }: Reference, problem: string, cure: string): Fault {
  return errorAt(holder.locate(offset), problem, cure);
}

function leavesWorkspace(what: string, reference: Reference): Fault {
  const problem = `The ${what} ${quote(reference.src)} leads outside the workspace.`;
  return errorIn(reference, problem, "Put the file in the workspace, and give its path relative to this file.");
}
