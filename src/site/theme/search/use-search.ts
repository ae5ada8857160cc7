import { useData, withBase } from "vitepress";
import { reactive, ref, shallowRef, watch } from "vue";
import { count } from "../../../text/phrasing.js";
import type { ThemeSettings } from "../../protocol.js";
import { SEARCH_FOLDER } from "../../search/format.js";
import { startEngine, type Choices, type Engine, type Hit } from "./engine.js";

const PAGE_SIZE = 10;
const TYPING_PAUSE_MS = 30;

/** The state of the search dialog. The index is not fetched before the dialog opens. */
export function useSearch() {
  const { theme } = useData<ThemeSettings>();
  const term = ref("");
  const choices = reactive<Choices>({ part: "", language: "" });
  const options = shallowRef<Engine["options"]>({ part: [], language: [] });
  const hits = shallowRef<Hit[]>([]);
  const hasMore = ref(false);
  const status = ref("");
  const selected = ref(0);

  let engine: Promise<Engine> | undefined;
  let latest = 0;
  let wantedHits = PAGE_SIZE;

  async function load(file: string): Promise<unknown> {
    // The files keep their names from build to build, so the browser must check that its copy is current.
    const response = await fetch(withBase((theme.value.qlpress?.path ?? "/") + SEARCH_FOLDER + file), {
      cache: "no-cache",
    });
    if (!response.ok) throw new Error(`${response.url}: ${response.status}`);
    return response.json();
  }

  function start(): Promise<Engine> {
    return (engine ??= startEngine(load).then((started) => {
      options.value = started.options;
      return started;
    }));
  }

  async function run(wanted: number): Promise<void> {
    const mine = ++latest;
    const text = term.value;
    try {
      if (text.trim() !== "" && hits.value.length === 0) status.value = "Searching…";
      const results = text.trim() === "" ? undefined : await (await start()).search(text, choices);
      // The text of the results is most of what a search loads, so it is not fetched for one that is already replaced.
      const found = mine === latest ? await results?.hits(wanted) : undefined;
      if (mine !== latest) return;
      if (wanted === PAGE_SIZE) selected.value = 0;
      wantedHits = wanted;
      hits.value = found ?? [];
      hasMore.value = (results?.total ?? 0) > wanted;
      status.value = !results
        ? ""
        : results.total > 0
          ? count(results.total, "result")
          : `Nothing matches “${text.trim()}”.`;
    } catch {
      engine = undefined;
      status.value = "The search index could not be loaded. Check the connection, and try again.";
    }
  }

  watch([term, choices], (_now, _before, onCleanup) => {
    const timer = setTimeout(() => void run(PAGE_SIZE), TYPING_PAUSE_MS);
    onCleanup(() => {
      clearTimeout(timer);
    });
  });

  return {
    term,
    choices,
    options,
    hits,
    hasMore,
    status,
    selected,
    // A failure here is met again, and shown, by the first search.
    warmUp: () => void start().catch(() => (engine = undefined)),
    showMore: () => run(wantedHits + PAGE_SIZE),
  };
}
