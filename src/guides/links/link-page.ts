import type { Html, LinkReference, Nodes, RootContent } from "mdast";
import { posix } from "node:path";
import { addressesIn, htmlAttributes, htmlOffsets, isImageAttribute } from "../../markup/html-attributes.js";
import { type GuideDocument, readGuideFile, spanAt } from "../project/document.js";
import type { Project } from "../project/project.js";
import { isExternal, pathFrom } from "../project/references.js";
import { entriesOf } from "../project/toctrees.js";
import { plainText, rewrite, spanOf, type Toctree, walk } from "../../markup/rst/index.js";
import { addressTarget, fileTarget } from "./addresses.js";
import { reportUnknownPage, resolveCrossReference } from "./cross-references.js";
import type { Linking, LinkTarget } from "./target.js";

const linked = new WeakMap<object, Linking>();

/** Resolves the links of a page to other pages and to files. That is done once, in the page's own tree. */
export function linkPage(project: Project, page: GuideDocument): Linking {
  let linking = linked.get(page);
  if (!linking) {
    linked.set(page, (linking = { project, page, titledLinks: [] }));
    resolveAll(linking);
    checkLabels(linking);
  }
  return linking;
}

function resolveAll(linking: Linking): void {
  const { tree, format } = linking.page;
  const imageLabels = new Set<string>();
  if (format === "markdown") walk(tree, (node) => node.type === "imageReference" && imageLabels.add(node.identifier));

  rewrite(tree, (node): RootContent[] | undefined => {
    if (node.type === "element" && node.data.toctree) checkToctree(node.data.toctree, linking);
    if (node.type === "html") resolveHtml(node, linking);
    if (!("url" in node)) return undefined;

    const position = spanOf(node);
    if (node.type === "link" && node.data?.reference) {
      const { kind, target } = node.data.reference;
      if (kind !== "download" || !isExternal(target)) return resolveCrossReference(node, node.data.reference, linking);
      Object.assign(node, {
        url: target,
        children: node.children.length > 0 ? node.children : [{ type: "text", value: target, position }],
      });
    } else if (format === "markdown") {
      const isImage = node.type === "image" || (node.type === "definition" && imageLabels.has(node.identifier));
      setTarget(node, addressTarget(node.url, { position, isImage, isChecked: true, text: plainText(node) }, linking));
    } else if (node.type === "image") {
      if (!isExternal(node.url)) setTarget(node, fileTarget(node.url, position, linking));
    } else if (!node.url.startsWith("#")) {
      // Sphinx passes such an address on unchecked, and it may well mean something that is published beside the guides.
      const target = addressTarget(
        node.url,
        { position, isImage: false, isChecked: false, text: plainText(node) },
        linking,
      );
      setTarget(node, target?.kind === "source" ? undefined : (target ?? enlargedImage(node, linking)));
    }
    return undefined;
  });
  if (format === "markdown") noteReferenceTitles(linking);
}

/** Sphinx copies images to `_images`, so authors link there to make an image open in its full size. */
function enlargedImage(link: Nodes, { project, page }: Linking): LinkTarget | undefined {
  const [image] = link.type === "link" ? link.children : [];
  if (link.type !== "link" || image?.type !== "image" || !link.url.endsWith(`_images/${posix.basename(image.url)}`))
    return undefined;
  const path = isExternal(link.url) ? undefined : pathFrom(page.path, image.url, project.folder);
  return path !== undefined && project.workspace.files.kind(path) === "file" ? { kind: "file", path } : undefined;
}

/** A link such as `[text][label]` has its text in one place and its address in another. */
function noteReferenceTitles(linking: Linking): void {
  const [urls, links] = [new Map<string, string>(), [] as LinkReference[]];
  walk(linking.page.tree, (node) => {
    if (node.type === "linkReference") links.push(node);
    if (node.type === "definition" && !urls.has(node.identifier)) urls.set(node.identifier, node.url);
  });
  for (const link of links) {
    const use = { position: spanOf(link), isImage: false, isChecked: false, text: plainText(link) };
    addressTarget(urls.get(link.identifier) ?? "", use, linking);
  }
}

function setTarget(node: Nodes, linkTarget: LinkTarget | undefined): void {
  if (linkTarget) node.data = Object.assign(node.data ?? {}, { linkTarget });
}

function resolveHtml(node: Html, linking: Linking): void {
  const { format, path } = linking.page;
  const source = format === "markdown" ? readGuideFile(linking.project, path) : undefined;
  const toFile = source && htmlOffsets(node, source);
  for (const attribute of htmlAttributes(node.value)) {
    const position = toFile ? spanAt(source, toFile(attribute.start)) : spanOf(node);
    for (const url of addressesIn(attribute)) {
      const use = { position, isImage: isImageAttribute(attribute), isChecked: format === "markdown" };
      const target = addressTarget(url, use, linking);
      if (target) ((node.data ??= {}).linkTargets ??= new Map()).set(url, target);
    }
  }
}

function checkToctree(toctree: Toctree, linking: Linking): void {
  const { project, page, titledLinks } = linking;
  for (const { page: listed, url, title, written, position } of entriesOf(toctree, page, project)) {
    if (!listed && !url) reportUnknownPage(written, position, linking);
    if (listed && title && written !== "self")
      titledLinks.push({ text: title, title: project.summary(listed).title, position });
  }
}

/** Each definition of a label but the first is a fault. */
function checkLabels({ project, page }: Linking): void {
  for (const { name, position } of page.labels.values()) {
    const [first] = project.labels.get(name) ?? [];
    if (!first || first.page.path === page.path) continue;
    const { file, start } = first.position;
    const [problem, cure] =
      file === position.file && start.offset === position.start.offset
        ? ["is defined by each page that includes this file", "Move it into one of those pages."]
        : [`is already defined at ${file}:${start.line}`, "Rename one of the two, so that a link can tell them apart."];
    page.faults.report("reference", position, `The label "${name}" ${problem}.`, cure);
  }
}
