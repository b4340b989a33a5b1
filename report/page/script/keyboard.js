const ROWS_IN_A_PAGE = 10;

/** @type {Record<string, number | undefined>} */
const STEPS = {
  ArrowDown: 1,
  ArrowRight: 1,
  ArrowUp: -1,
  ArrowLeft: -1,
  PageDown: ROWS_IN_A_PAGE,
  PageUp: -ROWS_IN_A_PAGE,
  End: Infinity,
  Home: -Infinity,
};

/** @param {HTMLElement} group */
const buttonsIn = (group) => [...group.querySelectorAll("button")];

/** Makes one button the group's stop for Tab. Call it after the buttons change. @param {HTMLElement} group */
export function setTabStop(group, stop = group.querySelector("button")) {
  for (const button of buttonsIn(group)) button.tabIndex = button === stop ? 0 : -1;
}

/**
 * Tab passes the whole group in one press, and the arrow keys move within it.
 * @template {HTMLElement} Group
 * @param {Group} group
 * @param {string[]} leftAlone Keys that keep their usual job, such as scrolling sideways.
 */
export function oneTabStop(group, leftAlone = []) {
  setTabStop(group);
  group.addEventListener("focusin", ({ target }) => {
    if (target instanceof HTMLButtonElement) setTabStop(group, target);
  });
  group.addEventListener("keydown", (event) => {
    const step = STEPS[event.key];
    if (!step || leftAlone.includes(event.key) || event.altKey || event.metaKey) return;
    event.preventDefault();
    const buttons = buttonsIn(group);
    const place = buttons.findIndex((button) => button === event.target) + step;
    const next = buttons[Math.max(0, Math.min(place, buttons.length - 1))];
    next.focus({ preventScroll: true });
    next.scrollIntoView({ block: "nearest", inline: "nearest" });
  });
  return group;
}
