// Every name reaches the page as a text node, never as markup.

/** @param {string} id */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {Child[]} children
 */
export function element(tag, attributes = {}, children = []) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  fill(made, children);
  return made;
}

/** @param {HTMLElement} parent @param {Child[]} children */
export function fill(parent, children) {
  parent.replaceChildren();
  for (const child of children) if (child) parent.append(child);
}

/** @param {string} text @param {() => void} action */
export function inlineButton(text, action) {
  const button = element("button", { type: "button", class: "inline" }, [text]);
  button.addEventListener("click", action);
  return button;
}

/** @param {string} colour The name of a variable in page.css. */
export const cssColour = (colour) => `var(--${colour})`;

/** @param {string} colour */
export const swatch = (colour) =>
  element("span", { class: "swatch", style: `background: ${cssColour(colour)}` });

/** @param {string} id @param {Legend} entries @param {string} remark */
export function showLegend(id, entries, remark = "") {
  const items = entries.map(([colour, meaning]) => element("li", {}, [swatch(colour), meaning]));
  fill(byId(id), [...items, remark && element("li", { class: "quiet" }, [remark])]);
}

/** Calls `draw` now, and whenever the target's size changes. @param {Element} target @param {() => void} draw */
export function drawToFit(target, draw) {
  let drawnAt = "";
  const update = () => {
    const size = `${target.clientWidth} ${target.clientHeight}`;
    if (size !== drawnAt) draw();
    drawnAt = size;
  };
  update();
  new ResizeObserver(update).observe(target);
}

/** Its size on the screen, to which it is then tied, so that it scales to paper. @param {string} id An SVG. */
export function fixedSize(id) {
  const { width, height } = byId(id).getBoundingClientRect();
  byId(id).setAttribute("viewBox", `0 0 ${width} ${height}`);
  return { width, height };
}
