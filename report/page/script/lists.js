// The short lists beside the map and the charts, and the text around them.
import { data } from "./data.js";
import { cssColour, element } from "./dom.js";
import { figure, percent } from "./format.js";
import { oneTabStop } from "./keyboard.js";
import { edgeName, demandName, failureName, linkName } from "./names.js";
import { pickButton } from "./picking.js";

export const TOP_ROWS = 7;

/** @param {Child[]} children */
export const paragraph = (...children) => element("p", {}, children);

/** @param {string} text */
export const aside = (text) => element("p", { class: "quiet" }, [text]);

/** @param {Child[]} children */
export const problem = (...children) => element("p", { class: "problem" }, children);

/** @param {string} title @param {(string | false | null)[]} facts */
export const heading = (title, ...facts) => [
  element("h2", {}, [title]),
  aside(facts.filter(Boolean).join(" · ")),
];

/** @param {Child[]} items @returns {Child[]} */
export const withCommas = (items) => items.flatMap((item, i) => (i > 0 ? [", ", item] : [item]));

/** @param {number} demand */
export const demandButton = (demand) => pickButton(demandName(demand), { demand });

/** @param {number} link */
export const linkButton = (link) => pickButton(linkName(link), { link });

/** @param {number} edge */
export const edgeButton = (edge) => pickButton(edgeName(edge), { link: data.edges[edge].link });

/** @param {number} failure */
export const failureButton = (failure) => pickButton(failureName(failure), { failure });

/** @param {[colour: string, fraction: number][]} parts @param {boolean} fills Whether its whole length is a limit. */
export function bar(parts, fills = true) {
  const spans = parts.map(([colour, fraction]) =>
    element("span", { style: `background: ${cssColour(colour)}; width: ${percent(fraction, 1)}` }),
  );
  return element("div", { class: fills ? "bar fills" : "bar" }, spans);
}

/** @param {string} title @param {Child[][]} rows Each ends with a figure. @returns {Child[]} */
export function listing(title, rows) {
  if (rows.length === 0) return [];
  /** @param {Child} cell @param {number} i @param {Child[]} row */
  const cellOf = (cell, i, row) =>
    element("td", i > 0 && i === row.length - 1 ? { class: "number" } : {}, [cell]);
  const body = rows.map((row) => element("tr", {}, row.map(cellOf)));
  const list = element("div", { class: "listing" }, [element("table", {}, body)]);
  return [element("h3", {}, [title]), oneTabStop(list)];
}

/**
 * The first few of these items, and how many more tie with the last of them.
 * @template Item
 * @param {string} title
 * @param {Item[]} items In order.
 * @param {(item: Item) => string} measure What they are ordered by, as it is shown.
 * @param {(item: Item) => Child[]} row
 * @param {boolean} whole False if the items are themselves only the first of more.
 * @returns {Child[]}
 */
export function ranking(title, items, measure, row, whole = true) {
  const [shown, rest] = [items.slice(0, TOP_ROWS), items.slice(TOP_ROWS)];
  const last = rest.length > 0 ? measure(shown[TOP_ROWS - 1]) : "";
  const tied = rest.filter((item) => measure(item) === last).length;
  const count = `${!whole && tied === rest.length ? "at least " : ""}${figure(tied)}`;
  return [...listing(title, shown.map(row)), tied > 0 && aside(`and ${count} more with ${last}`)];
}
