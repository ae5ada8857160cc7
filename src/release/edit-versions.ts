import { readVersionFiles, versionFilesGroup } from "../changelogs/version-files.js";
import { versionGroups } from "../changelogs/version-groups.js";
import { Refusal } from "../findings/errors.js";
import { faultOf, toFinding } from "../findings/finding.js";
import type { Workspace } from "../workspace/workspace.js";
import { editManifests } from "./edit-manifests.js";
import type { FileEdits } from "./file-edits.js";
import { otherNpmPackages } from "./npm-workspace.js";
import { manifestSettings, type NewVersions } from "./requirements.js";

/** The edits that put new versions into manifests, requirements, lock files and version files. */
export async function editVersions(workspace: Workspace, versions: NewVersions): Promise<FileEdits[]> {
  const packs = await workspace.packs();
  const dependents = [...packs, ...otherNpmPackages(workspace, packs)];
  const manifests = editManifests(workspace, manifestSettings(workspace, dependents, versions));
  const group = versionFilesGroup(workspace, await versionGroups(workspace));
  const text = [...versions].find((each) => each.group === group)?.version;
  if (!group || text === undefined) return manifests;

  // A file may have been given the new version by hand already.
  const { files, faults } = readVersionFiles(workspace, group.version === text ? [text] : [group.version, text]);
  if (faults.length > 0) {
    const findings = faults.map((fault) => toFinding("version-mismatch", faultOf(fault)));
    throw new Refusal("Nothing was changed, since a version file would have kept its old version.", findings);
  }
  const edits = files.map(({ source, spans }) => ({ source, edits: spans.map((span) => ({ ...span, text })) }));
  return [...manifests, ...edits];
}
