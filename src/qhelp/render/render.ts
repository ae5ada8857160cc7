import path from "node:path";
import { UsageError } from "../../findings/errors.js";
import { fails, sortFindings, type Finding } from "../../findings/finding.js";
import { runRules } from "../../findings/rule.js";
import { compareText, groupBy } from "../../text/ordering.js";
import { configured } from "../../workspace/linter.js";
import type { Workspace } from "../../workspace/workspace.js";
import { replaceAddresses } from "../addresses.js";
import type { Help, HelpContent } from "../help.js";
import { heading } from "../mdast/references.js";
import { readHelp } from "../read.js";
import { pageWarnings } from "../rules/page-warnings.js";
import { qhelpDuplicateId } from "../rules/qhelp-duplicate-id.js";
import { ImagePlacer } from "./images.js";
import { isSuite, selectPages } from "./inputs.js";
import { isFolder, OutputWriter } from "./output.js";
import { sarifLog, sarifRule } from "./sarif.js";

const EXTENSIONS = { markdown: ".md", html: ".html", "sarif-latest": ".sarif", "sarifv2.1.0": ".sarif" } as const;
export const RENDER_FORMATS = Object.keys(EXTENSIONS);

export interface RenderOptions {
  readonly format: keyof typeof EXTENSIONS;
  readonly compat?: boolean;
  readonly warnings: "hide" | "show" | "error";
  readonly sarifMinify: boolean;
  /** An absolute path. A separator at its end says that it is a folder. */
  readonly output?: string;
}

export interface Rendered {
  /** The rendering, if there is no `output` to write it to. */
  readonly text: string;
  readonly findings: Finding[];
  readonly outsidePacks: readonly string[];
}

type Page = Help & { readonly content: HelpContent };

/** Renders the help that `inputs`, which are workspace paths, name. A page that fails does not stop the rest. */
export async function renderHelp(workspace: Workspace, inputs: string[], options: RenderOptions): Promise<Rendered> {
  const { format, output } = options;
  const single =
    inputs.length === 1 && !inputs.some((input) => isSuite(input) || workspace.files.kind(input) === "directory");
  const holdsMany = EXTENSIONS[format] === ".sarif" && (!output || /\.(sarif|json)$/i.test(output));
  const toFolder = (output && isFolder(output)) || !(single || holdsMany);
  if (toFolder && !output)
    throw new UsageError("Only a single file can be rendered to standard output. Add --output DIR.");

  const render = await renderer(options);
  const writer = new OutputWriter(workspace.files);
  const placer = new ImagePlacer(workspace.root, toFolder ? (output ?? "") : path.dirname(output ?? ""));
  const write = (target: string, pages: Page[]): Finding[] => {
    const [page] = pages;
    if (!page || EXTENSIONS[format] === ".sarif") return writer.write(target, render(pages), pages);
    const { copies, moved } = placer.place(page, target);
    const refusals = writer.write(target, render([withAddresses(page, moved)]), pages);
    return refusals.length > 0 ? refusals : [...copies].flatMap(([copy, image]) => writer.copy(copy, image, page));
  };
  const selection = await selectPages(workspace, inputs);
  const findings = [selection.findings];
  const together: Page[] = [];
  for (const [file, name] of selection.pages) {
    const help = readHelp(workspace.files, file);
    if (!help.content) {
      findings.push(help.findings);
      continue;
    }
    // A missing image is an error, but the page is still worth having.
    const warnings = asWarnings(workspace, pageWarnings(workspace.files, help), options.warnings);
    findings.push(configured(workspace, help.findings), warnings);
    if (fails(warnings)) continue;
    const page = { ...help, content: help.content };
    if (output && toFolder) findings.push(write(path.join(output, name + EXTENSIONS[format]), [page]));
    else together.push(page);
  }
  together.sort((left, right) => compareText(left.path, right.path));
  findings.push(asWarnings(workspace, sharedIds(together), options.warnings));
  if (output && together.length > 0) findings.push(write(output, together));
  return {
    text: output || together.length === 0 ? "" : render(together),
    findings: sortFindings(findings.flat()),
    outsidePacks: selection.outsidePacks,
  };
}

/** The page with some addresses replaced. What `--compat` writes stays as it is. */
function withAddresses(page: Page, moved: ReadonlyMap<string, string>): Page {
  if (moved.size === 0) return page;
  const { title, content } = page;
  const body = () => replaceAddresses(content.body(), (url) => moved.get(url) ?? url);
  const markdown = () => content.write({ type: "root", children: [heading(1, title), ...body().children] });
  return { ...page, content: { ...content, body, markdown } };
}

/** Gives the text of one output file. */
async function renderer({ format, compat, sarifMinify }: RenderOptions): Promise<(pages: Page[]) => string> {
  const markdown = ({ content }: Page) => (compat ? content.compatibleMarkdown() : content.markdown());
  if (format === "markdown") return (pages) => pages.map(markdown).join("");
  if (format !== "html")
    return (pages) =>
      sarifLog(
        pages.map((page) => sarifRule(page, markdown(page))),
        sarifMinify,
      );
  if (compat) throw new UsageError("The CodeQL CLI writes no HTML to be compatible with. Leave out --compat.");
  const { htmlDocument } = await import("./html.js");
  return (pages) => pages.map(({ title, content }) => htmlDocument(title, content.body())).join("");
}

/** The rules of one SARIF log are told apart by their ids. */
function sharedIds(pages: readonly Page[]): Finding[] {
  const queries = pages.flatMap(({ query }) => (query?.id === undefined ? [] : query));
  const groups = [...groupBy(queries, ({ id }) => id).values()];
  return runRules([qhelpDuplicateId], { groups });
}

function asWarnings(workspace: Workspace, found: readonly Finding[], mode: RenderOptions["warnings"]): Finding[] {
  if (mode === "hide") return [];
  const severity = mode === "error" ? "error" : "warning";
  return configured(workspace, found).map((finding) => ({ ...finding, severity }));
}
