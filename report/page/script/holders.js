// The list that a click on a shared block of the spectrum opens.
import { byId, element, fill, inlineButton } from "./dom.js";
import { counted, slotRange } from "./format.js";
import { oneTabStop } from "./keyboard.js";
import { demandName } from "./names.js";

// The second click of a double click must not land on the list.
const CLEAR_OF_POINTER = 14;

/** "backup path of A-B (slots 4–7)". @param {Holder} holder */
export const holderText = ({ demand, kind, first, end }) =>
  `${kind === "active" ? "active" : "backup"} path of ${demandName(demand)} (${slotRange(first, end - first)})`;

export class HolderList {
  box = byId("holders");

  /** @param {HTMLElement} opener Gets the keyboard back. */
  constructor(opener) {
    this.opener = opener;
    document.addEventListener("pointerdown", ({ target }) => {
      if (!(target instanceof Node && this.box.contains(target))) this.close();
    });
    this.box.addEventListener("keydown", (event) => {
      if (event.key !== "Escape" && event.key !== "Tab") return;
      // Escape would clear the pick too.
      event.stopPropagation();
      this.close();
    });
  }

  close() {
    if (this.box.contains(document.activeElement)) this.opener.focus({ preventScroll: true });
    this.box.hidden = true;
  }

  /**
   * @param {Holder[]} holders
   * @param {number | undefined} picked A demand, which comes first.
   * @param {MouseEvent} click
   * @param {(demand: number) => void} choose
   */
  open(holders, picked, click, choose) {
    const isPicked = (/** @type {Holder} */ holder) => Number(holder.demand === picked);
    const items = [...holders]
      .sort((a, b) => isPicked(b) - isPicked(a))
      .map((holder) =>
        element("li", isPicked(holder) ? { "aria-current": "true" } : {}, [
          inlineButton(demandName(holder.demand), () => choose(holder.demand)),
          element("span", { class: "quiet" }, [slotRange(holder.first, holder.end - holder.first)]),
        ]),
      );
    fill(this.box, [
      element("h3", {}, [`Held by ${counted(holders.length, "lightpath")}`]),
      oneTabStop(element("ul", {}, items)),
    ]);
    this.box.hidden = false;
    this.placeBy(click);
    this.box.querySelector("button")?.focus({ preventScroll: true });
  }

  /** Below the pointer, or above it where there is more room. @param {MouseEvent} click */
  placeBy({ clientX: x, clientY: y }) {
    this.box.style.left = "0";
    const { offsetWidth: width, offsetHeight: height } = this.box;
    const below = y + CLEAR_OF_POINTER + height <= innerHeight || y < innerHeight / 2;
    const left = Math.max(0, Math.min(x - width / 2, document.documentElement.clientWidth - width));
    this.box.style.left = `${scrollX + left}px`;
    this.box.style.top = `${scrollY + y + (below ? CLEAR_OF_POINTER : -CLEAR_OF_POINTER - height)}px`;
  }
}
