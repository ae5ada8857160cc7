import { useRouter, withBase } from "vitepress";
import { defineComponent, h, nextTick, onMounted, onUnmounted, ref, watch } from "vue";
import { languageName } from "../../../text/languages.js";
import type { Hit } from "./engine.js";
import { putSearchInAddress, searchInAddress } from "./search-address.js";
import { useSearch } from "./use-search.js";

const FILTERS = [
  { name: "part", label: "Part of the site", any: "Everywhere" },
  { name: "language", label: "Language", any: "All languages" },
] as const;

const optionId = (index: number) => `ql-hit-${String(index)}`;
const hrefOf = (url: string) => withBase(`/${url}`);
const valueOf = (event: Event) => (event.target as HTMLInputElement).value;

export const SearchBox = defineComponent(() => {
  const router = useRouter();
  const { term, choices, options, hits, hasMore, status, selected, warmUp, showMore } = useSearch();
  const dialog = ref<HTMLDialogElement>();
  const isOpen = ref(false);

  async function open() {
    isOpen.value = true;
    warmUp();
    await nextTick();
    dialog.value?.showModal();
    dialog.value?.querySelector("input")?.select();
  }
  /** The address keeps the search, for a reader who follows a result and comes back. */
  function leave() {
    isOpen.value = false;
    dialog.value?.close();
  }
  function dismiss() {
    putSearchInAddress(undefined);
    leave();
  }
  function followAddress() {
    const shared = searchInAddress();
    if (!shared) return leave();
    ({ term: term.value, part: choices.part, language: choices.language } = shared);
    void open();
  }
  // Browsers limit how often the address may change, so it follows the results and not each key.
  watch([hits, isOpen], () => isOpen.value && putSearchInAddress({ term: term.value, ...choices }));

  function onShortcut(event: KeyboardEvent) {
    const typing = event.target instanceof Element && event.target.closest("input, select, textarea");
    const wanted = event.ctrlKey || event.metaKey ? event.key === "k" : event.key === "/" && !typing;
    if (!wanted) return;
    event.preventDefault();
    void open();
  }
  function onClick({ target }: MouseEvent) {
    if (target instanceof Element && target.closest(".ql-search-button")) void open();
  }
  onMounted(() => {
    addEventListener("keydown", onShortcut);
    addEventListener("click", onClick);
    addEventListener("popstate", followAddress);
    followAddress();
  });
  onUnmounted(() => {
    removeEventListener("keydown", onShortcut);
    removeEventListener("click", onClick);
    removeEventListener("popstate", followAddress);
  });

  async function onKeydown(event: KeyboardEvent) {
    const hit = hits.value[selected.value];
    if (!hit || event.isComposing || !["Enter", "ArrowDown", "ArrowUp"].includes(event.key)) return;
    event.preventDefault();
    if (event.key === "Enter") {
      leave();
      await router.go(hrefOf(hit.url));
      return;
    }
    const wanted = selected.value + (event.key === "ArrowDown" ? 1 : -1);
    if (wanted === hits.value.length && hasMore.value) await showMore();
    selected.value = (wanted + hits.value.length) % hits.value.length;
    document.getElementById(optionId(selected.value))?.scrollIntoView({ block: "nearest" });
  }

  const field = () =>
    h("div", { class: "ql-search-field" }, [
      h("input", {
        value: term.value,
        role: "combobox",
        placeholder: "A topic, query ID, CWE or class",
        autocomplete: "off",
        autocapitalize: "off",
        spellcheck: false,
        "aria-label": "Search",
        "aria-controls": "ql-hits",
        "aria-expanded": hits.value.length > 0,
        "aria-activedescendant": hits.value.length > 0 ? optionId(selected.value) : undefined,
        onInput: (event: Event) => (term.value = valueOf(event)),
        onKeydown,
      }),
      h("button", { type: "button", onClick: dismiss }, "Close"),
    ]);

  const filter = ({ name, label, any }: (typeof FILTERS)[number]) => {
    const values = options.value[name];
    if (values.length < 2) return null;
    const onChange = (event: Event) => (choices[name] = valueOf(event));
    return h("select", { "aria-label": label, value: choices[name], onChange }, [
      h("option", { value: "" }, any),
      ...values.map((value) => h("option", { value }, name === "language" ? languageName(value) : value)),
    ]);
  };

  const option = ({ url, title, heading, context, excerpt }: Hit, index: number) =>
    h(
      "a",
      {
        id: optionId(index),
        href: hrefOf(url),
        role: "option",
        "aria-selected": index === selected.value,
        onClick: leave,
        onMousemove: () => (selected.value = index),
      },
      [
        h("strong", [title, heading ? h("span", ` › ${heading}`) : null]),
        h("small", context),
        h(
          "p",
          excerpt.map((piece, at) => (at % 2 === 1 ? h("mark", piece) : piece)),
        ),
      ],
    );

  const panel = () => [
    field(),
    h("div", { class: "ql-search-bar" }, [...FILTERS.map(filter), h("output", status.value)]),
    h("div", { class: "ql-search-results" }, [
      h("div", { id: "ql-hits", role: "listbox", "aria-label": "Results" }, hits.value.map(option)),
      hasMore.value ? h("button", { type: "button", onClick: showMore }, "Show more") : null,
    ]),
  ];

  return () =>
    h("div", { class: "ql-search" }, [
      h(
        "button",
        { type: "button", class: "ql-search-button", "aria-keyshortcuts": "/ Control+K" },
        h("span", "Search"),
      ),
      h(
        "dialog",
        {
          ref: dialog,
          "aria-label": "Search",
          onCancel: dismiss,
          onClose: () => (isOpen.value = dialog.value?.open ?? false),
          onClick: ({ target }: MouseEvent) => target === dialog.value && dismiss(),
        },
        isOpen.value ? panel() : [],
      ),
    ]);
});
