const ENTRIES_AT_ONCE = 40;

const enhanced = new WeakSet<Element>();

/** Makes the filters of `/changelogs/` work. Their state is in the URL, so it can be shared. */
export function enhanceChangelogs(): void {
  const form = document.querySelector<HTMLFormElement>("form.ql-release-filters");
  const timeline = document.querySelector<HTMLElement>(".ql-timeline");
  const range = document.querySelector<HTMLElement>(".ql-range");
  const more = document.querySelector<HTMLElement>(".ql-more");
  if (!form || !timeline || !range || !more || enhanced.has(form)) return;
  enhanced.add(form);

  const field = (name: string) => form.elements.namedItem(name) as HTMLSelectElement;
  const [language, pack, category, from, to] = [
    field("language"),
    field("pack"),
    field("category"),
    field("from"),
    field("to"),
  ];
  const fields = [language, pack, category, from, to];
  const releases = [...timeline.querySelectorAll<HTMLElement>("[data-version]")];
  const packs = [...pack.options].slice(1).map(({ value }) => value);
  const isInLanguage = ({ dataset }: HTMLElement) =>
    !language.value || dataset["language"]?.split(" ").includes(language.value);
  let limit = ENTRIES_AT_ONCE;

  /** Each list offers only what fits the choices before it. Returns the chosen pack's releases, highest version first. */
  const offer = (wanted: (field: HTMLSelectElement) => string): HTMLElement[] => {
    const inLanguage = new Set(releases.filter(isInLanguage).map(({ dataset }) => dataset["pack"]));
    setOptions(
      pack,
      packs.filter((name) => inLanguage.has(name)),
      wanted(pack),
    );
    const name = pack.value || (inLanguage.size === 1 ? [...inLanguage][0] : undefined);
    const own = releases
      .filter(({ dataset }) => dataset["pack"] === name)
      .sort((a, b) => compareVersions(versionOf(b), versionOf(a)));
    const versions = [...new Set(own.map(versionOf))];
    setOptions(from, versions, wanted(from));
    setOptions(to, versions, wanted(to));
    from.disabled = to.disabled = name === undefined;
    return own;
  };

  const show = (own: HTMLElement[]) => {
    const isRange = from.value !== "" || to.value !== "";
    timeline.hidden = isRange;
    range.replaceChildren();
    more.hidden = true;
    let status: string;
    if (isRange) {
      status = showRange(range, own, from.value, to.value, category);
    } else {
      const chosen = releases.filter(
        (each) => isInLanguage(each) && (!pack.value || each.dataset["pack"] === pack.value),
      );
      const shown = showTimeline(timeline, new Set(chosen), category.value, limit);
      more.hidden = !shown.hasMore;
      status = `${counted(shown.count)}.${from.disabled ? " Choose a pack to compare two of its versions." : ""}`;
    }
    const output = form.querySelector("output");
    if (output) output.value = status;
    form.classList.toggle(
      "ql-filtered",
      fields.some(({ value }) => value !== ""),
    );
  };

  const update = () => {
    show(offer(({ value }) => value));
    const state = new URLSearchParams(location.search);
    for (const { name, value } of fields) {
      if (value === "") state.delete(name);
      else state.set(name, value);
    }
    history.replaceState(history.state, "", location.pathname + (state.size > 0 ? `?${state.toString()}` : ""));
  };
  form.addEventListener("change", ({ target }) => {
    if (target === pack || target === language) from.value = to.value = "";
    limit = ENTRIES_AT_ONCE;
    update();
  });
  form.addEventListener("reset", () => {
    // The button is hidden once nothing is chosen, and would take the focus with it.
    fields.find((each) => each.checkVisibility() && !each.disabled)?.focus();
    setTimeout(update);
  });
  more.addEventListener("click", () => {
    const next = timeline.querySelector<HTMLElement>(".ql-older")?.querySelector<HTMLElement>("summary, a");
    limit += ENTRIES_AT_ONCE;
    update();
    next?.focus();
  });

  const state = new URLSearchParams(location.search);
  for (const each of [language, category]) {
    each.value = state.get(each.name) ?? "";
    if (each.selectedIndex < 0) each.value = "";
  }
  show(offer(({ name }) => state.get(name) ?? ""));
}

function setOptions(select: HTMLSelectElement, values: readonly string[], wanted: string): void {
  const isSame =
    select.length === values.length + 1 && values.every((value, index) => select.options[index + 1]?.value === value);
  if (!isSame) {
    select.length = 1;
    select.append(...values.map((value) => new Option(value)));
  }
  select.value = values.includes(wanted) ? wanted : "";
}

function showTimeline(timeline: HTMLElement, chosen: ReadonlySet<HTMLElement>, category: string, limit: number) {
  let [count, entries] = [0, 0];
  for (const entry of timeline.querySelectorAll<HTMLElement>(":scope > *")) {
    const releases = entry.localName === "article" ? [entry] : [...entry.querySelectorAll("li")];
    for (const release of releases) {
      const parts = categoriesIn(release);
      for (const part of parts) part.hidden = category !== "" && part.dataset["category"] !== category;
      release.hidden = !chosen.has(release) || (category !== "" && parts.every(({ hidden }) => hidden));
    }
    const shown = releases.filter(({ hidden }) => !hidden).length;
    entry.querySelector(":scope > summary > span")?.replaceChildren(counted(shown));
    entry.hidden = shown === 0;
    entry.classList.toggle("ql-older", shown > 0 && ++entries > limit);
    count += shown;
  }
  return { count, hasMore: entries > limit };
}

/** What a user who upgrades meets: the changes after the lower version, by category in the order of the filter. */
function showRange(
  range: HTMLElement,
  own: readonly HTMLElement[],
  from: string,
  to: string,
  category: HTMLSelectElement,
): string {
  const [low, high] = from && to && compareVersions(from, to) > 0 ? [to, from] : [from, to];
  const releases = own.filter(
    (release) =>
      (!low || compareVersions(versionOf(release), low) > 0) &&
      (!high || compareVersions(versionOf(release), high) <= 0),
  );
  for (const { value, text } of [...category.options].filter((option) => !category.value || option.selected)) {
    const entries = releases.flatMap((release) => {
      const parts = categoriesIn(release).filter(({ dataset }) => dataset["category"] === value);
      const content = parts.flatMap((part) => [...part.querySelectorAll(":scope > :not(.ql-category-name)")]);
      const copies = [...release.querySelectorAll(":scope > header"), ...content].map((node) => node.cloneNode(true));
      return parts.length > 0 ? create("article", ...copies) : [];
    });
    if (entries.length === 0) continue;
    const section = create("section", create("h3", text), ...entries);
    section.dataset["category"] = value;
    range.append(section);
  }
  if (!range.hasChildNodes()) range.append(create("p", "There are no such changes between these versions."));
  return `${counted(releases.length)} from ${low || "the start"} to ${high || "the latest"}.`;
}

function categoriesIn(release: HTMLElement): HTMLElement[] {
  return [...release.querySelectorAll<HTMLElement>(":scope > .ql-category")];
}

function create(tag: string, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

function versionOf({ dataset }: HTMLElement): string {
  return dataset["version"] ?? "";
}

const NUMERIC = new Intl.Collator("en", { numeric: true });

/** Close enough to semver for a list, without its weight in the page: a prerelease comes before its release. */
function compareVersions(left: string, right: string): number {
  const [[leftCore = "", leftTag], [rightCore = "", rightTag]] = [left.split(/-(.*)/), right.split(/-(.*)/)];
  return (
    NUMERIC.compare(leftCore, rightCore) ||
    Number(!leftTag) - Number(!rightTag) ||
    NUMERIC.compare(leftTag ?? "", rightTag ?? "")
  );
}

function counted(count: number): string {
  return `${count.toLocaleString("en")} ${count === 1 ? "release" : "releases"}`;
}
