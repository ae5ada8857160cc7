import type { Code, Nodes, Root } from "mdast";
import type { Finding } from "../findings/finding.js";
import type { Location } from "../text/input-fault.js";
import { linkPage } from "./links/link-page.js";
import { fillToctrees } from "./navigation.js";
import { type Candidate, readGuideFile } from "./project/document.js";
import type { Project } from "./project/project.js";
import { spanOf } from "../markup/rst/index.js";
import type { PageReader } from "./project/read-page.js";
import { renderingFindings } from "./rules/rendering.js";

/** A page of the guides. Its file is parsed when its content or its findings are first asked for. */
export class GuidePage {
  /** Its path within the guides folder, without the extension. */
  readonly name: string;
  /** Its path in the workspace. */
  readonly path: string;
  readonly format: Candidate["format"];
  private filledTree: Root | undefined;

  constructor(
    private readonly project: Project,
    private readonly candidate: Candidate,
    private readonly read: PageReader,
  ) {
    ({ name: this.name, path: this.path, format: this.format } = candidate);
  }

  get title(): string {
    return this.project.summary(this.candidate).title;
  }

  get description(): string | undefined {
    return this.project.summary(this.candidate).description;
  }

  /** Its content, to read and not to change. Links within the workspace have `data.linkTarget` and no address yet. */
  get tree(): Root {
    if (!this.filledTree) {
      this.filledTree = linkPage(this.project, this.read(this.candidate)).page.tree;
      fillToctrees(this.project, this.read(this.candidate));
    }
    return this.filledTree;
  }

  /** A text that changes whenever its content or its findings could. */
  get state(): string {
    return this.project.stateOf(this.candidate);
  }

  /** Whether its own file, or one that it includes, passes the test. */
  isMadeOf(test: (file: string) => boolean): boolean {
    return this.project.isMadeOf(this.candidate, test);
  }

  /** What keeps it from being shown as it was meant: errors, and warnings of markup that is not supported. */
  get findings(): Finding[] {
    return renderingFindings(linkPage(this.project, this.read(this.candidate)));
  }

  /** Where a character of a code block's `value` was written. For a `literalinclude`, that is the directive. */
  locateInCode(code: Code, offset: number): Location {
    const { file, start } = spanOf(code);
    const source = readGuideFile(this.project, file);
    const before = code.value.slice(0, offset).split("\n");
    const [index, column] = [before.length - 1, before.at(-1)?.length ?? 0];
    if (this.format === "rst") {
      const lineOffset = code.data?.lineOffsets?.[index];
      return source.locate(lineOffset === undefined ? start.offset : lineOffset + column);
    }
    const line = start.line + index + (/^(```|~~~)/.test(source.text.slice(start.offset, start.offset + 3)) ? 1 : 0);
    const margin = source.lineText(line).length - (code.value.split("\n", index + 1)[index]?.length ?? 0);
    return { file, line, column: Math.max(margin, 0) + column + 1 };
  }
}

/** Where a node of a page was written, which may be in a file that the page includes. */
export function locationOf(node: Nodes): Location {
  const { file, start } = spanOf(node);
  return { file, line: start.line, column: start.column };
}
