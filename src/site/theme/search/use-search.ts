import { useData, withBase } from "vitepress";
import { reactive, ref, shallowRef, watch } from "vue";
import { SEARCH_FOLDER, type ThemeSettings } from "../../protocol.js";
import { startEngine, type Choices, type Engine, type Hit } from "./engine.js";

const PAGE_SIZE = 12;
const TYPING_PAUSE_MS = 80;

/** The state of the search dialog. The index is not fetched before `start`. */
export function useSearch() {
  const { site, theme } = useData<ThemeSettings>();
  const term = ref("");
  const choices = reactive<Choices>({ part: "", language: "" });
  const options = shallowRef<Engine["options"]>({});
  const hits = shallowRef<Hit[]>([]);
  const total = ref(0);
  const status = ref("");
  const selected = ref(0);

  let engine: Promise<Engine> | undefined;
  let latest = 0;

  function start(): Promise<Engine> {
    const folder = withBase((theme.value.qlpress?.path ?? "/") + SEARCH_FOLDER);
    engine ??= startEngine(folder, site.value.base).then((started) => {
      options.value = started.options;
      return started;
    });
    return engine;
  }

  async function run(count: number): Promise<void> {
    const mine = ++latest;
    const wanted = term.value.trim();
    try {
      if (wanted !== "" && hits.value.length === 0) status.value = "Searching…";
      const results = wanted === "" ? undefined : await (await start()).search(wanted, choices);
      const found = (await results?.hits(count)) ?? [];
      if (mine !== latest) return;
      if (count === PAGE_SIZE) selected.value = 0;
      hits.value = found;
      total.value = results?.total ?? 0;
      status.value = results ? describe(results.total, wanted) : "";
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
    total,
    status,
    selected,
    // A failure here is met again, and shown, by the first search.
    warmUp: () => void start().catch(() => (engine = undefined)),
    showMore: () => run(hits.value.length + PAGE_SIZE),
  };
}

function describe(total: number, term: string): string {
  if (total === 0) return `Nothing matches “${term}”.`;
  return total === 1 ? "1 page" : `${total.toLocaleString("en")} pages`;
}
