import { NAME_ORDER, searchKey } from "../protocol.js";

const enhanced = new WeakSet<Element>();

/** Adds filtering and sorting to a table of queries. Its state is in the URL, so it can be shared. */
export function enhanceQueryTable(): void {
  const form = document.querySelector<HTMLFormElement>("form.ql-filters");
  const table = document.querySelector<HTMLTableElement>("table.ql-queries");
  const body = table?.tBodies[0];
  if (!form || !body || enhanced.has(form)) return;
  enhanced.add(form);

  const rows = [...body.rows];
  const fields = [...form.querySelectorAll<HTMLInputElement | HTMLSelectElement>("[name]")];
  const headers = [...table.querySelectorAll<HTMLTableCellElement>("th[data-column]")];
  const state = new URLSearchParams(location.search);
  for (const field of fields) field.value = state.get(field.name) ?? "";

  const apply = () => {
    for (const row of rows) row.hidden = !fields.every((field) => matches(row, field));
    const count = String(rows.filter((row) => !row.hidden).length);
    const status = form.querySelector("output");
    if (status) status.value = `${count} of ${String(rows.length)} shown`;
    form.classList.toggle(
      "ql-filtered",
      fields.some((field) => field.value !== ""),
    );
    table.classList.toggle("ql-none", count === "0");
  };
  const remember = (name: string, value: string) => {
    if (value === "") state.delete(name);
    else state.set(name, value);
    const search = state.size > 0 ? `?${state.toString()}` : "";
    history.replaceState(history.state, "", location.pathname + search);
  };
  const filter = () => {
    for (const { name, value } of fields) remember(name, value);
    apply();
  };

  form.addEventListener("input", filter);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
  });
  form.addEventListener("reset", () => setTimeout(filter));
  for (const header of headers) {
    header.querySelector("button")?.addEventListener("click", () => {
      const { column = "", first } = header.dataset;
      const descending = header.ariaSort ? header.ariaSort === "ascending" : first === "descending";
      const order = (descending ? "-" : "") + column;
      remember("sort", order);
      body.append(...sorted(rows, headers, order));
    });
  }

  apply();
  const order = state.get("sort");
  if (order !== null) body.append(...sorted(rows, headers, order));
}

function matches(row: HTMLTableRowElement, { name, value }: { name: string; value: string }): boolean {
  if (value === "") return true;
  const listed = (list: string, item: string) => row.dataset[list]?.split(" ").includes(item) ?? false;
  if (name !== "q") return listed(name, value);

  const text = [...row.cells]
    .map((cell) => cell.textContent)
    .join(" ")
    .toLowerCase();
  const words = value
    .replace(/\bcwe\s+(?=\d)/gi, "cwe-")
    .split(/\s+/)
    .map(searchKey);
  // As text, CWE-78 would also find CWE-780.
  return words.every((word) => (/^cwe-\d+$/.test(word) ? listed("cwe", word) : text.includes(word)));
}

/** `order` is a column's name, after a `-` for descending. Rows with no value come last. */
function sorted(rows: HTMLTableRowElement[], headers: HTMLTableCellElement[], order: string) {
  const header = headers.find(({ dataset }) => dataset.column === order.replace(/^-/, ""));
  if (!header) return rows;
  const direction = order.startsWith("-") ? -1 : 1;
  for (const other of headers) other.ariaSort = null;
  header.ariaSort = direction === 1 ? "ascending" : "descending";

  const valueOf = (row: HTMLTableRowElement) => {
    const cell = row.cells[header.cellIndex];
    return cell?.dataset.rank ?? cell?.firstChild?.textContent ?? "";
  };
  return rows.toSorted((one, other) => {
    const [a, b] = [valueOf(one), valueOf(other)];
    return Number(a === "") - Number(b === "") || direction * NAME_ORDER.compare(a, b);
  });
}
