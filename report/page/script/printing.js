// Paper has no scroll bars and no buttons, so all that they reach is laid out before printing.

const paper = matchMedia("print");

/** @param {(printing: boolean) => void} layOut Called as printing starts, and as it ends. */
export function onPrint(layOut) {
  let now = false;
  // Browsers differ in which of these they send, and some send both.
  const change = (/** @type {boolean} */ printing) => printing !== now && layOut((now = printing));
  addEventListener("beforeprint", () => change(true));
  addEventListener("afterprint", () => change(false));
  paper.addEventListener("change", () => change(paper.matches));
}
