import { compareText } from "../../text/ordering.js";
import type { ChangelogPage, Release } from "./release.js";

const NOT_YET_COMMITTED = "9999";

/**
 * The released versions of all changelogs, newest first. One with no date keeps its place in its changelog, and on one
 * day those with news come first.
 */
export function timelineOf(changelogs: readonly ChangelogPage[]): Release[] {
  const entries = changelogs.flatMap(({ releases }) => {
    const released = releases.filter(({ isPending }) => !isPending);
    let day = released.some(({ date }) => date) ? NOT_YET_COMMITTED : "";
    let place = 0;
    return released.map((release) => {
      // A date that is later than that of a newer version, as a patch to an old version has, is still right.
      if (release.date && release.date !== day) [day, place] = [release.date, 0];
      return { release, day, place: place++ };
    });
  });
  entries.sort(
    (left, right) =>
      compareText(right.day, left.day) ||
      left.place - right.place ||
      Number(right.release.hasNews) - Number(left.release.hasNews) ||
      compareText(left.release.name, right.release.name),
  );
  return entries.map(({ release }) => release);
}
