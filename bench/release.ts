import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { generatePacks, notePath } from "./generate-packs.js";
import { measure, PROJECT, qlpress, type Job } from "./measure.js";
import { memory, ratio, writeFiles, type Suite } from "./suite.js";

const CHANGESET = path.join(PROJECT, "node_modules/@changesets/cli/bin.js");
const MARKDOWNLINT = path.join(PROJECT, "node_modules/markdownlint-cli2/markdownlint-cli2-bin.mjs");

/** A release changes its workspace, so this suite always generates its input. */
const suite: Suite = ({ scratch }) => {
  const inputs = (notes: number, history = true) => {
    const files = generatePacks(notes, { history });
    const ours = repository(path.join(scratch, `qlpress-${notes}-${history}`), files.qlpress);
    const theirs = repository(path.join(scratch, `changesets-${notes}-${history}`), files.changesets);
    fs.symlinkSync(path.join(PROJECT, "node_modules"), path.join(theirs, "node_modules"), "junction");
    return { ours, theirs };
  };
  const releases = ({ ours, theirs }: ReturnType<typeof inputs>) => ({
    qlpress: fromClean(qlpress(ours, "release")),
    changesets: fromClean({ command: [process.execPath, CHANGESET, "version"], cwd: theirs }),
  });
  const [few, many] = [inputs(100), inputs(1000)];

  const lints = measure(
    {
      qlpress: qlpress(few.ours, "lint", notePath(3)),
      // It exits with 1 for what it finds, such as a first line that is not a heading.
      markdownlint: { command: [process.execPath, MARKDOWNLINT, notePath(3)], cwd: few.ours, statuses: [0, 1] },
    },
    21,
  );
  const wholeLints = measure({ few: qlpress(few.ours, "lint"), many: qlpress(many.ours, "lint") }, 5);
  const [small, large] = [measure(releases(few), 7), measure(releases(many), 3)];
  const first = measure(releases(inputs(100, false)), 7);
  const inLockstep = { ...generatePacks(100).qlpress, "qlpress.yml": "release:\n  lockstep: true\n" };
  const ways = measure(
    {
      lockstep: fromClean(qlpress(repository(path.join(scratch, "lockstep"), inLockstep), "release")),
      byPack: releases(few).qlpress,
    },
    11,
  );
  return [
    ratio("changeset version / release, 100 notes", small.changesets.ms, small.qlpress.ms, { atLeast: 10 }),
    ratio("changeset version / release, 1,000 notes", large.changesets.ms, large.qlpress.ms, { atLeast: 8 }),
    ratio("changeset version / release, 100 notes, no changelogs yet", first.changesets.ms, first.qlpress.ms, {}),
    ratio("release of 42 packs in lockstep / one by one", ways.lockstep.ms, ways.byPack.ms, { atMost: 1.2 }),
    memory("release, 100 notes", small.qlpress.peakMiB, 150),
    memory("release, 1,000 notes", large.qlpress.peakMiB, 150),
    ratio("release, 1,000 notes / 100 notes", large.qlpress.ms, small.qlpress.ms, { atMost: 10 }),
    ratio("lint, 1,000 notes / 100 notes", wholeLints.many.ms, wholeLints.few.ms, { atMost: 10 }),
    ratio("markdownlint-cli2 / lint, one note", lints.markdownlint.ms, lints.qlpress.ms, { atLeast: 3 }),
  ];
};
export default suite;

function git(cwd: string | undefined, ...args: string[]): void {
  const settings = ["user.name=bench", "user.email=bench@example.com", "commit.gpgsign=false", "gc.auto=0"];
  execFileSync("git", [...settings.flatMap((setting) => ["-c", setting]), ...args], { cwd, stdio: "pipe" });
}

function repository(folder: string, files: Record<string, string>): string {
  writeFiles(folder, { ...files, ".gitignore": "node_modules\n" });
  git(folder, "init", "--initial-branch=main");
  git(folder, "add", "--all");
  git(folder, "commit", "--quiet", "--message=Start");
  return folder;
}

function fromClean(job: Job): Job {
  const prepare = (): void => {
    git(job.cwd, "reset", "--quiet", "--hard");
    git(job.cwd, "clean", "--quiet", "--force", "-d");
  };
  return { ...job, prepare };
}
