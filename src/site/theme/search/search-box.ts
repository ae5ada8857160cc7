import { useRouter } from "vitepress";
import { defineComponent, h, nextTick, onMounted, onUnmounted, ref } from "vue";
import type { Hit } from "./engine.js";
import { useSearch } from "./use-search.js";

const FILTERS = [
  { name: "part", label: "Part of the site", any: "Everywhere" },
  { name: "language", label: "Language", any: "All languages" },
];

const optionId = (index: number) => `ql-hit-${String(index)}`;
const valueOf = (event: Event) => (event.target as HTMLInputElement).value;

export const SearchBox = defineComponent(() => {
  const router = useRouter();
  const { term, choices, options, hits, total, status, selected, warmUp, showMore } = useSearch();
  const dialog = ref<HTMLDialogElement>();
  const isOpen = ref(false);

  async function open() {
    isOpen.value = true;
    warmUp();
    await nextTick();
    dialog.value?.showModal();
    dialog.value?.querySelector("input")?.select();
  }
  const close = () => dialog.value?.close();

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
  });
  onUnmounted(() => {
    removeEventListener("keydown", onShortcut);
    removeEventListener("click", onClick);
  });

  async function onKeydown(event: KeyboardEvent) {
    const hit = hits.value[selected.value];
    if (!hit || event.isComposing || !["Enter", "ArrowDown", "ArrowUp"].includes(event.key)) return;
    event.preventDefault();
    if (event.key === "Enter") {
      close();
      await router.go(hit.url);
      return;
    }
    const wanted = selected.value + (event.key === "ArrowDown" ? 1 : -1);
    if (wanted === hits.value.length && wanted < total.value) await showMore();
    selected.value = (wanted + hits.value.length) % hits.value.length;
    document.getElementById(optionId(selected.value))?.scrollIntoView({ block: "nearest" });
  }

  const field = () =>
    h("div", { class: "ql-search-field" }, [
      h("input", {
        value: term.value,
        role: "combobox",
        placeholder: "A topic, a query ID or a CWE",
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
      h("button", { type: "button", onClick: close }, "Close"),
    ]);

  const filter = ({ name, label, any }: (typeof FILTERS)[number]) => {
    const values = options.value[name] ?? [];
    if (values.length < 2) return null;
    const onChange = (event: Event) => (choices[name] = valueOf(event));
    return h("select", { "aria-label": label, value: choices[name], onChange }, [
      h("option", { value: "" }, any),
      ...values.map((value) => h("option", { value }, value)),
    ]);
  };

  const option = ({ url, title, heading, context, excerpt }: Hit, index: number) =>
    h(
      "a",
      {
        id: optionId(index),
        href: url,
        role: "option",
        "aria-selected": index === selected.value,
        onClick: close,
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
      hits.value.length < total.value ? h("button", { type: "button", onClick: showMore }, "Show more") : null,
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
          onClose: () => (isOpen.value = dialog.value?.open ?? false),
          onClick: ({ target }: MouseEvent) => target === dialog.value && close(),
        },
        isOpen.value ? panel() : [],
      ),
    ]);
});
