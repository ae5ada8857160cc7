import type { Severity } from "../../findings/finding.js";
import type { Span } from "../../markup/rst/index.js";
import type { GuideDocument } from "../project/document.js";
import type { Project } from "../project/project.js";

/** What a link or an image leads to within the workspace. Each renderer makes its own address of it. */
export type LinkTarget =
  | { readonly kind: "page"; readonly name: string; readonly anchor?: string | undefined }
  /** An image or a download, which belongs beside the rendered page. */
  | { readonly kind: "file"; readonly path: string; readonly isDownload?: boolean }
  /** Another file or folder of the repository that Markdown links to. `suffix` is what follows the path, such as `#L12`. */
  | { readonly kind: "source"; readonly path: string; readonly suffix: string };

declare module "mdast" {
  interface Data {
    /** On a link, an image or a definition. */
    linkTarget?: LinkTarget | undefined;
  }
  interface HtmlData {
    /** The targets of the addresses in the HTML. */
    linkTargets?: Map<string, LinkTarget>;
  }
}

/** A link that has its own text, beside the title of what it leads to. */
interface TitledLink {
  readonly text: string;
  readonly title: string;
  readonly position: Span;
}

/** The state of resolving one page's links. */
export interface Linking {
  readonly project: Project;
  readonly page: GuideDocument;
  readonly titledLinks: TitledLink[];
}

/** A page, label or anchor that is not found may be one that another tool makes. */
export function severityOfUnknown({ settings }: Project): Severity {
  return settings.isExtended ? "warning" : "error";
}
