import { byId, element, fill, inlineButton } from "./dom.js";
import { figure } from "./format.js";
import { oneTabStop, setTabStop } from "./keyboard.js";
import { pickButton } from "./picking.js";
import { onPrint } from "./printing.js";
import { matcher, searchable } from "./search.js";

const ROWS_AT_ONCE = 100;
const collator = new Intl.Collator("en", { numeric: true });

/** A cell's text, which may break only between two values. @param {string} text @returns {Child[]} */
function breakable(text) {
  const parts = text.split(/(?<= \/) /);
  return parts.flatMap((part, i) => [i > 0 && element("span", { class: "break" }, [" "]), part]);
}

/**
 * A table that sorts and filters. Its first column picks the row's item.
 * @template Row
 */
export class Table {
  filter = element("input", { type: "search", placeholder: "Filter", class: "last" });
  count = element("span", { class: "quiet", role: "status" });
  body = oneTabStop(element("tbody"), ["ArrowLeft", "ArrowRight"]);
  more = element("button", { type: "button" }, ["Show more"]);
  sortedBy = -1;
  direction = 1;
  limit = ROWS_AT_ONCE;
  printing = false;
  /** By row; made at the first search. @type {string[] | null} */
  searched = null;

  /** @param {TableSpec<Row>} spec */
  constructor(spec) {
    const { id, title, rows, columns } = spec;
    this.spec = spec;
    this.columns = columns.filter((column) => rows.some((row, i) => column.value(row, i) !== null));
    this.values = rows.map((row, i) => this.columns.map((column) => column.value(row, i)));
    this.numeric = this.columns.map((_, c) => this.values.some((row) => typeof row[c] === "number"));
    this.heads = this.columns.map((column, c) =>
      element("th", { scope: "col", class: this.numeric[c] ? "number" : "" }, [
        inlineButton(column.title, () => this.sortBy(c)),
      ]),
    );
    this.filter.setAttribute("aria-label", `Filter the ${id}`);
    this.filter.addEventListener("input", () => this.show(ROWS_AT_ONCE));
    this.more.addEventListener("click", () => this.showMore());
    const head = oneTabStop(element("thead", {}, [element("tr", {}, this.heads)]));
    const scroller = element("div", { class: "rows" }, [element("table", {}, [head, this.body]), this.more]);
    // What takes the focus must scroll clear of the heading and the first column, which stay in view.
    new ResizeObserver(() => {
      scroller.style.scrollPadding = `${head.offsetHeight + 8}px 0 8px ${this.heads[0]?.offsetWidth ?? 0}px`;
    }).observe(head);
    onPrint((printing) => {
      this.printing = printing;
      this.show(this.limit);
    });
    fill(byId(id), [
      element("div", { class: "toolbar" }, [element("h2", {}, [title]), this.count, this.filter]),
      scroller,
    ]);
    this.show(ROWS_AT_ONCE);
  }

  /** The keyboard goes on from the first new row. */
  showMore() {
    const shown = this.limit;
    this.show(4 * shown);
    this.body.rows[shown].querySelector("button")?.focus();
  }

  /** @param {number} column */
  sortBy(column) {
    this.heads[this.sortedBy]?.removeAttribute("aria-sort");
    this.direction = column === this.sortedBy ? -this.direction : 1;
    this.sortedBy = column;
    this.heads[column].setAttribute("aria-sort", this.direction > 0 ? "ascending" : "descending");
    this.show(this.limit);
  }

  /** Empty cells come last, either way. @param {number} first @param {number} second */
  compare(first, second) {
    const [a, b] = [this.values[first][this.sortedBy], this.values[second][this.sortedBy]];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return (
      this.direction *
      (typeof a === "number" && typeof b === "number" ? a - b : collator.compare(String(a), String(b)))
    );
  }

  /** @param {number} row @param {number} column */
  text(row, column) {
    const value = this.values[row][column];
    return typeof value === "number" ? (this.columns[column].show ?? figure)(value) : (value ?? "–");
  }

  /** Those that have every word of the filter, as shown or as a plain number. */
  matchingRows() {
    const all = d3.range(this.values.length);
    if (this.filter.value.trim() === "") return all;
    const searched = (this.searched ??= this.values.map((values, row) => {
      const cells = values.map(
        (value, c) => `${this.text(row, c)} ${typeof value === "number" ? value : ""}`,
      );
      return searchable([...cells, this.spec.otherNames(this.spec.rows[row], row)].join(" "));
    }));
    const matches = matcher(this.filter.value);
    return all.filter((row) => matches(searched[row]));
  }

  /** @param {number} row */
  rowElement(row) {
    const { rows, picks, isViolated } = this.spec;
    const cells = this.columns.map((_, c) =>
      element(
        "td",
        { class: this.numeric[c] ? "number" : "" },
        c > 0 ? breakable(this.text(row, c)) : [pickButton(this.text(row, c), picks(rows[row], row))],
      ),
    );
    return element("tr", { class: isViolated?.(rows[row], row) ? "violated" : "" }, cells);
  }

  /** @param {number} limit */
  show(limit) {
    this.limit = limit;
    const rows = this.matchingRows();
    if (this.sortedBy >= 0) rows.sort((a, b) => this.compare(a, b));
    fill(
      this.body,
      rows.slice(0, this.printing ? Infinity : limit).map((row) => this.rowElement(row)),
    );
    setTabStop(this.body);
    this.more.hidden = rows.length <= limit;
    const total = figure(this.values.length);
    this.count.textContent = rows.length < this.values.length ? `${figure(rows.length)} of ${total}` : total;
  }
}
