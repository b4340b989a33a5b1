// What is picked, which the map, the panel and the spectrum all follow.
import { data, failuresOfKind } from "./data.js";
import { byId, element, inlineButton } from "./dom.js";
import { demandName, failureName, linkName } from "./names.js";

/** @type {((picked: Picked) => void)[]} */
const followers = [];

/** @param {(picked: Picked) => void} follower */
export function onPick(follower) {
  followers.push(follower);
}

/** @type {Picked} */
let lastPicked = {};

/** @param {Picked} picked */
export function pickOnly(picked) {
  lastPicked = picked;
  for (const follower of followers) follower(picked);
}

/** A demand and a failure stay while the other changes; a link is picked alone. @param {Picked} change */
export function pick(change) {
  if (change.link !== undefined) return pickOnly(change);
  const { demand, failure, second } = lastPicked;
  pickOnly({ demand, failure, second: "failure" in change ? undefined : second, ...change });
}

/** Fails a risk on top of the failure that is picked, if there is one. @param {number} risk */
export function pickSecond(risk) {
  const { failure = risk } = lastPicked;
  pick(failure === risk ? { failure } : { failure, second: risk });
}

/** @param {string} text @param {Picked} change */
export function pickButton(text, change) {
  return inlineButton(text, () => {
    pick(change);
    // The button may be gone now; the keyboard goes on from what it showed.
    byId("panel").focus({ preventScroll: true });
    byId("explorer").scrollIntoView({ block: "nearest" });
    // On a phone the panel is below the map, and both may not fit.
    byId("panel").querySelector("h2")?.scrollIntoView({ block: "nearest" });
  });
}

/** @param {keyof Picked} kind @param {HTMLElement[]} options */
function setUpPicker(kind, options) {
  const select = /** @type {HTMLSelectElement} */ (byId(`pick-${kind}`));
  select.append(new Option("none", ""));
  for (const option of options) select.append(option);
  select.addEventListener("change", () => pick({ [kind]: select.value ? Number(select.value) : undefined }));
  onPick((picked) => (select.value = String(picked[kind] ?? "")));
}

/** @param {string} label @param {Failure["kind"]} kind */
function failureOptions(label, kind) {
  const options = failuresOfKind(kind).map((f) => new Option(failureName(f), String(f)));
  return options.length > 0 ? [element("optgroup", { label }, options)] : [];
}

export function setUpPickers() {
  setUpPicker(
    "demand",
    data.demands.map((_, d) => new Option(demandName(d), String(d))),
  );
  setUpPicker(
    "link",
    data.links.map((_, e) => new Option(linkName(e), String(e))),
  );
  for (const kind of /** @type {const} */ (["failure", "second"])) {
    setUpPicker(kind, [
      ...failureOptions("Links", "link"),
      ...failureOptions("SRLGs", "srlg"),
      ...failureOptions("Nodes", "node"),
    ]);
  }
  onPick(({ failure }) => {
    const select = /** @type {HTMLSelectElement} */ (byId("pick-second"));
    select.disabled = failure === undefined;
    // The arrow keys then step over it.
    for (const item of select.options) item.disabled = item.value === String(failure);
  });
  byId("clear").addEventListener("click", () => pickOnly({}));
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") pickOnly({});
  });
}
