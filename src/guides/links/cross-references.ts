import { posix } from "node:path";
import type { Link, RootContent } from "mdast";
import { similarFile } from "../project/similar-file.js";
import { GENERATED_PAGES, pageNameFrom } from "../project/toctrees.js";
import {
  borrowedText,
  type CrossReference,
  normalizeName,
  plainText,
  similarName,
  type Span,
  spanOf,
} from "../../markup/rst/index.js";
import { fileTarget } from "./addresses.js";
import { type Linking, type LinkTarget, severityOfUnknown } from "./target.js";

interface Resolved {
  readonly target: LinkTarget;
  readonly title: string | undefined;
}

type Resolver = (written: string, position: Span, linking: Linking) => Resolved | undefined;

/** Resolves `:ref:`, `:doc:` and similar roles. Where the link leads nowhere, it gives the text that takes its place. */
export function resolveCrossReference(
  link: Link,
  { kind, target }: CrossReference,
  linking: Linking,
): RootContent[] | undefined {
  const position = spanOf(link);
  const resolved = RESOLVERS[kind]?.(target, position, linking);
  const title = resolved?.title;
  if (link.children.length > 0) {
    if (title) linking.titledLinks.push({ text: plainText(link), title, position });
  } else {
    if (resolved && title === undefined && kind === "label") {
      const problem = `The label "${target}" is not followed by a title or caption, so the link has no text.`;
      linking.page.faults.report("reference", position, problem, `Write :ref:\`some text <${target}>\`.`);
    }
    link.children = [borrowedText(title ?? target, position)];
  }
  link.data = { linkTarget: resolved?.target };
  return resolved ? undefined : link.children;
}

/** Reports a page or a label that is not there. One that an extension could supply gets only a warning. */
function reportUnknown(
  what: string,
  name: string,
  suggest: () => string | undefined,
  position: Span,
  { project, page }: Linking,
): undefined {
  const problem = `There is no ${what} "${name}"${project.settings.isExtended ? ", unless an extension makes it" : ""}.`;
  const details = { severity: severityOfUnknown(project), suggest };
  page.faults.report("reference", position, problem, `Correct the name, or add the ${what}.`, details);
}

export function reportUnknownPage(written: string, position: Span, linking: Linking): undefined {
  const { project, page } = linking;
  const name = pageNameFrom(page.name, written);
  const asWritten = (other: string) =>
    written.startsWith("/") ? `/${other}` : posix.relative(posix.dirname(`/${page.name}`), `/${other}`);
  const file = page.faults.maySuggest
    ? similarFile(posix.join(project.folder, name), project.workspace.files)
    : undefined;
  const similar = file && project.pages.find(({ path }) => path === file);
  if (file !== undefined && !similar && project.workspace.files.kind(file) === "file") {
    const problem = `There is no page "${written}". The file ${file} is not a page.`;
    const cure = "Give it the extension .rst or .md, and see that it is neither excluded nor included by another page.";
    return void page.faults.report("reference", position, problem, cure, { severity: severityOfUnknown(project) });
  }
  const known = () => project.candidates.map((each) => asWritten(each.name));
  reportUnknown(
    "page",
    written,
    () => (similar ? asWritten(similar.name) : similarName(written, known())),
    position,
    linking,
  );
}

const document: Resolver = (written, position, linking) => {
  const { project, page } = linking;
  const found = project.page(pageNameFrom(page.name, written));
  if (found) return { target: { kind: "page", name: found.name }, title: project.summary(found).title };
  return GENERATED_PAGES.has(posix.basename(written)) ? undefined : reportUnknownPage(written, position, linking);
};

/** Labels, glossary terms and citations share one table, in which a prefix keeps terms apart. */
function labelResolver(what: string, prefix = ""): Resolver {
  return (written, position, linking) => {
    const { project } = linking;
    const name = normalizeName(written);
    const [found] = project.labels.get(prefix + name) ?? [];
    if (found) {
      const target: LinkTarget = { kind: "page", name: found.page.name, anchor: found.id };
      return { target, title: what === "label" ? found.title : undefined };
    }
    const known = () =>
      [...project.labels.keys()].filter((each) => each.startsWith(prefix)).map((each) => each.slice(prefix.length));
    return GENERATED_PAGES.has(name)
      ? undefined
      : reportUnknown(what, name, () => similarName(name, known()), position, linking);
  };
}

const download: Resolver = (written, position, linking) => {
  const file = fileTarget(written, position, linking);
  return file && { target: { ...file, isDownload: true }, title: undefined };
};

const RESOLVERS: Partial<Record<CrossReference["kind"], Resolver>> = {
  document,
  label: labelResolver("label"),
  term: labelResolver("glossary term", "term "),
  citation: labelResolver("citation"),
  download,
};
