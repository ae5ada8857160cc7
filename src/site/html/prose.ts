import path from "node:path";
import type { Element, ElementContent } from "hast";
import { toString } from "hast-util-to-string";
import { h } from "hastscript";
import type { Root } from "mdast";
import type { Finding } from "../../findings/finding.js";
import { unreadable } from "../../findings/unreadable-file.js";
import { mapSrcset } from "../../markup/html-attributes.js";
import { checkHtmlLimits } from "../../markup/html-limits.js";
import { toSafeHast } from "../../markup/html.js";
import { attempt, InputFault } from "../../text/input-fault.js";
import { LIMITS } from "../../text/limits.js";
import { quote } from "../../text/phrasing.js";
import { resolveReference } from "../../workspace/paths.js";
import type { Workspace } from "../../workspace/workspace.js";
import { decode, hrefTo, slug } from "../address.js";
import { digest } from "../../workspace/cache.js";
import type { Address, Page, PageContext, ProseOptions, Site } from "../model.js";
import { attribute, eachElement } from "./tree.js";

const EXTERNAL = /^([a-z][a-z\d+.-]*:|\/\/)/i;
const IMAGE = /\.(png|jpe?g|gif|webp|avif|bmp|ico|svg)$/i;
/** Files that no browser runs as a part of the site. */
const INERT = /\.(png|jpe?g|gif|webp|avif|bmp|ico|pdf|zip|t?gz|txt)$/i;

type Options = ProseOptions & { source: string };

/** Turns what authors wrote into the content of one page, and gathers what that needs and what is wrong with it. */
export class ProseContext implements PageContext {
  readonly findings: Finding[] = [];
  readonly notices: string[] = [];
  /** The workspace paths of images and downloads. */
  readonly files = new Map<Address, string>();

  constructor(
    readonly site: Site,
    readonly workspace: Workspace,
    private readonly page: Page,
  ) {}

  report(findings: readonly Finding[]): void {
    this.findings.push(...findings);
  }

  prose(tree: Root, given: ProseOptions = {}): ElementContent[] {
    const options = { ...given, source: given.source ?? this.page.source ?? "." };
    const { linkCode = (code: string) => this.site.linkCode(code, this.page) } = options;
    checkHtmlLimits(tree, options.source);
    const root = toSafeHast(tree);
    const withinLinks = new Set<Element>();
    eachElement(root, (element, index, parent) => {
      const { tagName } = element;
      if (tagName === "pre") return false;
      if (tagName === "img" || tagName === "source") this.resolveImage(element, options);
      if (tagName === "a") this.resolveLink(element, options);
      if (/^(a|h[1-6])$/.test(tagName)) eachElement(element, (inner) => withinLinks.add(inner));
      if (tagName !== "code" || withinLinks.has(element)) return true;

      const address = linkCode(toString(element));
      if (address !== undefined && address !== this.page.address) {
        parent.children[index] = h("a", { href: hrefTo(address) }, element);
      }
      return false;
    });
    return root.children.filter((node) => node.type !== "doctype");
  }

  private resolveLink(link: Element, options: Options): void {
    const { source, downloads } = options;
    const url = attribute(link, "href");
    if (url === undefined || url.startsWith("#")) return;
    const file = EXTERNAL.test(url) ? undefined : fileAt(url, options);
    const bytes = file !== undefined && (downloads?.has(file) || IMAGE.test(file)) ? this.read(file) : undefined;
    if (file !== undefined && bytes) {
      const download = downloads?.has(file) || !INERT.test(file) ? path.posix.basename(file) : undefined;
      Object.assign(link.properties, { href: this.publish(file, bytes), download });
      return;
    }
    const href = EXTERNAL.test(url) ? url : this.hrefOfFile(file, url, source);
    link.properties["href"] = href;
    if (href === undefined) link.tagName = "span";
    // VitePress's router takes every other link to its own host for one of its pages.
    else if (/^(https?:)?\/\//i.test(href)) Object.assign(link.properties, { target: "_blank", rel: ["noreferrer"] });
  }

  /** A link to a file leads to the page made from it, or else to the file in the repository. */
  private hrefOfFile(file: string | undefined, url: string, source: string): string | undefined {
    if (file === undefined || this.workspace.files.kind(file) === undefined) {
      this.notices.push(`${source}: the link to ${quote(url)} leads to no file, and is shown as text.`);
      return undefined;
    }
    const anchor = /#.*/s.exec(url)?.[0] ?? "";
    const page = this.site.pageOfSource(file);
    const inRepository = this.site.sourceUrl(file)?.concat(anchor);
    // A link to a line, or from a query's help to that query, asks for the code.
    const wantsCode = /^#L\d/.test(anchor) || (page?.address === this.page.address && file !== source);
    return page && !(wantsCode && inRepository) ? hrefTo(page.address + anchor) : inRepository;
  }

  /** An `img`, or a `source` of a picture. */
  private resolveImage(image: Element, options: Options): void {
    const { properties, tagName } = image;
    const resolve = (url: string) => (EXTERNAL.test(url) ? url : this.hrefOfImage(url, options));
    const src = attribute(image, "src");
    properties["src"] = src && resolve(src);
    properties["srcSet"] = mapSrcset(attribute(image, "srcSet") ?? "", resolve) || undefined;
    if (tagName === "img") properties["alt"] ??= "";
    if (!properties["src"] && !properties["srcSet"]) Object.assign(image, h("span", attribute(image, "alt")));
  }

  private hrefOfImage(url: string, options: Options): string | undefined {
    const file = fileAt(url, options);
    const bytes = file !== undefined && IMAGE.test(file) ? this.read(file) : undefined;
    if (file === undefined || !bytes) {
      this.notices.push(`${options.source}: ${quote(file ?? url)} is not an image in the workspace, and is left out.`);
      return undefined;
    }
    // As a file of its own, an SVG could be opened and run its scripts.
    return INERT.test(file) ? this.publish(file, bytes) : `data:image/svg+xml;base64,${bytes.toString("base64")}`;
  }

  /** A missing file is reported, with its line, by the feature that read the reference to it. */
  private read(file: string): Buffer | undefined {
    if (this.workspace.files.kind(file) !== "file") return undefined;
    const bytes = attempt(() => this.workspace.files.bytes(file, LIMITS.asset));
    if (!(bytes instanceof InputFault)) return bytes;
    this.report([unreadable(bytes)]);
    return undefined;
  }

  private publish(file: string, bytes: Buffer): string {
    const { name, ext } = path.posix.parse(file);
    const address = `files/${digest(bytes).slice(0, 12)}-${slug(name)}${INERT.test(file) ? ext.toLowerCase() : ".txt"}`;
    this.files.set(address, file);
    return hrefTo(address);
  }
}

/** As on GitHub, a leading slash means the root of the repository. */
function fileAt(url: string, { source, imagePath }: Options): string | undefined {
  const image = imagePath?.(url) ?? imagePath?.(decode(url));
  if (image !== undefined) return image;
  const reference = decode(url.replace(/[?#].*/s, ""));
  return reference.startsWith("/") ? resolveReference(".", reference.slice(1)) : resolveReference(source, reference);
}
