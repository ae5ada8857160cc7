import type { Finding } from "../findings/finding.js";
import type { Workspace } from "../workspace/workspace.js";
import { misnamedFiles } from "./project/misnamed-files.js";
import { type NavigationEntry, navigationOf } from "./navigation.js";
import { GuidePage } from "./page.js";
import { loadProject } from "./project/load.js";
import type { PageReader } from "./project/read-page.js";
import type { Project } from "./project/project.js";

/** The guides of a workspace. */
export class Guides {
  readonly folder: string;
  /** The `project` of a Sphinx project. */
  readonly title: string | undefined;
  readonly pages: readonly GuidePage[];
  /** The page that the navigation starts from. */
  readonly home: GuidePage | undefined;

  constructor(
    private readonly project: Project,
    read: PageReader,
  ) {
    this.folder = project.folder;
    this.title = project.settings.title;
    this.pages = project.pages.map((candidate) => new GuidePage(project, candidate, read));
    const root = project.indexOf();
    this.home = this.pages.find((page) => page.name === root?.name);
  }

  /** The pages below `home`. */
  navigation(): NavigationEntry[] {
    return navigationOf(this.project);
  }

  /** Warnings of files that a wrong letter case or extension keeps out of the guides. */
  misnamedFiles(): Finding[] {
    return misnamedFiles(this.project);
  }
}

/** The guides of a workspace, or undefined if it has no folder for them. */
export function loadGuides(workspace: Workspace): Promise<Guides | undefined> {
  return workspace.cached(readGuides);
}

async function readGuides(workspace: Workspace): Promise<Guides | undefined> {
  const project = await workspace.cached(loadProject);
  return project && new Guides(project, await project.reader());
}
