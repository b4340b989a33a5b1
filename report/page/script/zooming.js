import { byId } from "./dom.js";

const ZOOM_STEP = 1.6;
const PAN_STEP = 60;

/** One finger scrolls, and so does the plain wheel unless it is to zoom. @param {boolean} wheelZooms */
function startsZoom(wheelZooms) {
  const { type, touches, ctrlKey, button } = d3.event;
  if (type === "touchstart") return touches.length > 1;
  return type === "wheel" ? wheelZooms || ctrlKey : !button;
}

/** The browser takes a swipe up or down, and leaves the others. @param {HTMLElement} view @param {(pixels: number) => void} pan */
function onSidewaysSwipe(view, pan) {
  /** @type {Map<number, number>} */
  const fingers = new Map();
  view.style.touchAction = "pan-y";
  view.addEventListener("pointerdown", ({ pointerType, pointerId, clientX }) => {
    if (pointerType === "touch") fingers.set(pointerId, clientX);
  });
  view.addEventListener("pointermove", ({ pointerId, clientX }) => {
    const before = fingers.get(pointerId);
    if (before === undefined) return;
    if (fingers.size === 1) pan(clientX - before);
    fingers.set(pointerId, clientX);
  });
  for (const end of /** @type {const} */ (["pointerup", "pointercancel"]))
    view.addEventListener(end, ({ pointerId }) => fingers.delete(pointerId));
}

/**
 * Buttons, keys and fingers for a view that the pointer pans and zooms.
 * @param {string} name The buttons are NAME-in, NAME-out and NAME-fit.
 * @param {d3.ZoomBehavior<HTMLElement, unknown>} zoom
 * @param {HTMLElement} focused What takes the keys.
 * @param {boolean} upAndDown Whether it pans those ways too; if not, those keys and the wheel scroll it.
 */
export function setUpZoom(name, zoom, focused, upAndDown) {
  const view = d3.select(byId(name)).call(zoom.filter(() => startsZoom(upAndDown)));
  /** @param {number} right @param {number} down In pixels. */
  const shift = (right, down) => {
    const { k } = d3.zoomTransform(byId(name));
    zoom.translateBy(view, right / k, down / k);
  };
  onSidewaysSwipe(byId(name), (pixels) => shift(pixels, 0));
  /** @param {number} right @param {number} down */
  const pan = (right, down) => () => shift(-right * PAN_STEP, -down * PAN_STEP);
  const zoomIn = () => zoom.scaleBy(view, ZOOM_STEP);
  const zoomOut = () => zoom.scaleBy(view, 1 / ZOOM_STEP);
  const fit = () => zoom.transform(view, d3.zoomIdentity);
  byId(`${name}-in`).addEventListener("click", zoomIn);
  byId(`${name}-out`).addEventListener("click", zoomOut);
  byId(`${name}-fit`).addEventListener("click", fit);

  /** @type {Record<string, (() => void) | undefined>} */
  const keys = {
    "+": zoomIn,
    "=": zoomIn,
    "-": zoomOut,
    0: fit,
    ArrowLeft: pan(-1, 0),
    ArrowRight: pan(1, 0),
  };
  if (upAndDown) Object.assign(keys, { ArrowUp: pan(0, -1), ArrowDown: pan(0, 1) });
  focused.addEventListener("keydown", (event) => {
    const action = keys[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
}
