import { formatSize, LIMITS, MAX_NESTING } from "../../text/limits.js";
import { compareText } from "../../text/ordering.js";
import { count, quote } from "../../text/phrasing.js";
import type { SourceFile } from "../../text/source-file.js";
import { errorIn, type PageSources, type Reference } from "../sources.js";
import { MOST_FAULTS, tooDeep } from "./faults.js";
import { GRAMMAR, type ElementName } from "./grammar.js";
import { parseIncluded, type ParsedHelp } from "./parse.js";
import { childElements, collapseSpace, trimSpace, type HelpElement, type HelpNode } from "./tree.js";

/** Includes that double at each level would take seconds to reach the limit on size. */
const MOST_FILES_READ = 1000;

/** Puts the includes and samples of one page in place. */
export class Expansion {
  /** The includes that led to the file being expanded, outermost first. */
  private readonly chain: Reference[] = [];
  // A file that is included many times gives its findings once.
  private readonly seen = new Set<SourceFile>();
  private readonly failed = new Set<HelpElement>();
  private size = 0;
  private filesRead = 0;

  constructor(private readonly sources: PageSources) {}

  expand(file: SourceFile, { root, faults }: ParsedHelp, depth = 1): HelpElement {
    if (!this.seen.has(file)) for (const fault of faults) this.sources.fail("qhelp-syntax", fault);
    this.seen.add(file);
    return this.element(root, file, depth);
  }

  private element(element: HelpElement, holder: SourceFile, depth: number): HelpElement {
    const children: HelpNode[] = [];
    for (const child of element.children) {
      if (child.name === "#text") children.push(child);
      else if (!this.failed.has(child) && this.failed.size < MOST_FAULTS && !this.exceededLimit()) {
        const expanded = this.child(child, element.name, holder, depth + 1);
        if (!expanded) this.failed.add(child);
        for (const node of expanded ?? []) children.push(node);
      }
    }
    return { name: element.name, attributes: element.attributes, children, start: element.start };
  }

  /** What replaces `element` in the page, or undefined after reporting a fault. */
  private child(element: HelpElement, parent: ElementName, holder: SourceFile, depth: number): HelpNode[] | undefined {
    const { name, attributes, start: offset } = element;
    if (depth > MAX_NESTING) return void this.sources.fail("qhelp-syntax", tooDeep(holder.locate(offset)));
    if (name === "a") {
      const url = this.sources.link({ holder, offset, src: trimSpace(collapseSpace(attributes.href ?? "")) });
      return [{ ...this.element(element, holder, depth), url }];
    }
    if (attributes.src !== undefined) {
      const reference = { holder, offset, src: attributes.src };
      if (name === "include") return this.include(reference, parent, depth);
      if (name === "img") return [{ ...element, url: this.sources.image(reference) }];
      if (name === "sample") {
        const sample = this.read("sample", reference);
        return sample && [{ ...element, sample: sample.text }];
      }
    }
    return [this.element(element, holder, depth)];
  }

  private include(reference: Reference, parent: ElementName, depth: number): HelpNode[] | undefined {
    const file = this.read("include", reference);
    if (!file) return undefined;
    const chain = [...this.chain, reference];
    const repeated = chain.findIndex(({ holder }) => holder.path === file.path);
    if (repeated >= 0) return void this.reportCycle(chain.slice(repeated));
    if (chain.length > MAX_NESTING) {
      const problem = `Includes nest more than ${MAX_NESTING} levels deep from here, which is the limit.`;
      return void this.sources.exceed(chain[0] ?? reference, problem, "Include the innermost files directly.");
    }

    // The file's own <qhelp> and <fragment> do not end up in the page, so they add nothing to its depth.
    this.chain.push(reference);
    const sections = childElements(this.expand(file, parseIncluded(file), parent === "qhelp" ? depth - 1 : depth - 2));
    this.chain.pop();
    if (parent === "qhelp") return sections;

    const nodes = sections.flatMap((section) => (section.name === "fragment" ? section.children : section));
    const misfit = nodes.find(({ name }) => name !== "#text" && !GRAMMAR[parent].children.has(name));
    if (!misfit) return nodes;
    const problem = `${quote(reference.src)} holds <${misfit.name}>, which is not allowed in <${parent}>.`;
    const cure = "Include whole sections directly in <qhelp>. Anywhere else, include a <fragment> of allowed elements.";
    return void this.sources.fail("qhelp-syntax", errorIn(reference, problem, cure));
  }

  private read(what: "include" | "sample", reference: Reference): SourceFile | undefined {
    const file = this.sources.read(what, reference);
    this.size += file?.text.length ?? 0;
    this.filesRead++;
    const limit = this.exceededLimit();
    if (!limit) return file;
    const problem = `The page grows past ${limit} here, the limit for ${LIMITS.page.subject}.`;
    return void this.sources.exceed(
      this.chain[0] ?? reference,
      problem,
      "Include less, or include each file fewer times.",
    );
  }

  private exceededLimit(): string | undefined {
    if (this.size > LIMITS.page.bytes) return formatSize(LIMITS.page.bytes);
    return this.filesRead > MOST_FILES_READ
      ? count(MOST_FILES_READ, "include or sample", "includes and samples")
      : undefined;
  }

  /** Starts at the same file whichever page the cycle was entered from, so that it is one finding. */
  private reportCycle(cycle: readonly Reference[]): void {
    const first = cycle.reduce((least, next) => (compareText(next.holder.path, least.holder.path) < 0 ? next : least));
    const start = cycle.indexOf(first);
    const paths = [...cycle.slice(start), ...cycle.slice(0, start + 1)].map(({ holder }) => holder.path);
    const problem = `The includes form a cycle: ${paths.join(" -> ")}.`;
    const cure = "Remove one of these includes.";
    this.sources.fail("qhelp-source", errorIn(first, problem, cure));
  }
}
