// Shapes on the map, in pixels.
import { data } from "./data.js";

const PARALLEL_GAP = { least: 20, partOfLength: 0.08 };

/** By how many gaps each link bows out, so that links between the same two nodes lie apart. */
function bows() {
  /** @type {Map<string, number[]>} */
  const bundles = new Map();
  data.links.forEach(({ from, to }, e) => {
    const ends = String([Math.min(from, to), Math.max(from, to)]);
    bundles.set(ends, [...(bundles.get(ends) ?? []), e]);
  });
  const bow = data.links.map(() => 0);
  for (const bundle of bundles.values()) {
    bundle.forEach((e, place) => {
      const side = data.links[e].from < data.links[e].to ? 1 : -1;
      bow[e] = side * (place - (bundle.length - 1) / 2);
    });
  }
  return bow;
}

const bowOf = bows();

/** @param {Point[]} points @param {number} e @returns {Shape} */
export function linkShape(points, e) {
  const [ax, ay] = points[data.links[e].from];
  const [bx, by] = points[data.links[e].to];
  const length = Math.hypot(bx - ax, by - ay) || 1;
  const side = bx < ax ? -1 : 1;
  const bow = bowOf[e] * Math.max(PARALLEL_GAP.least, PARALLEL_GAP.partOfLength * length);
  const [nx, ny] = [(ay - by) / length, (bx - ax) / length];
  const [dx, dy] = [bow * nx, bow * ny];
  const [x, y] = [(ax + bx) / 2, (ay + by) / 2];
  return {
    path: `M${ax},${ay}Q${x + 2 * dx},${y + 2 * dy} ${bx},${by}`,
    middle: [x + dx, y + dy],
    down: [side * nx, side * ny],
    along: [ny, -nx],
    length,
  };
}

/** @param {Point[]} line */
export const pathAlong = (line) => `M${line.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join("L")}`;

/** The same for a link that has a route. @param {Point[]} points @param {number} e @param {Point[]} route @returns {Shape} */
export function routeShape(points, e, route) {
  const line = [points[data.links[e].from], ...route, points[data.links[e].to]];
  const steps = d3.pairs(line, (a, b) => Math.hypot(b[0] - a[0], b[1] - a[1]));
  let [step, left] = [0, d3.sum(steps) / 2];
  while (left > steps[step]) left -= steps[step++];
  const middle = d3.interpolate(line[step], line[step + 1])(left / (steps[step] || 1));
  return {
    ...linkShape(points, e),
    path: pathAlong(line),
    middle: /** @type {Point} */ (middle),
    down: [0, 0],
    along: /** @type {Point} */ ([0, 1].map((i) => (line[step + 1][i] - line[step][i]) / (steps[step] || 1))),
  };
}

/**
 * An edge's own shape: its link's, and how far it is moved. A direction keeps to the right, as on a road.
 * @param {Edge} edge @param {Shape} shape @param {number} width Of its stroke.
 * @returns {Shape & {shift: Point}}
 */
export function edgeShape({ link, from }, shape, width) {
  if (!data.oneWay) return { ...shape, shift: [0, 0] };
  const [x, y] = shape.along.map((step) => (from === data.links[link].from ? step : -step));
  const apart = width / 2 + 0.75;
  return { ...shape, along: [x, y], down: [y, -x], shift: [-y * apart, x * apart] };
}

/** What moves the points into the frame. @param {Point[]} points @param {number} width @param {number} height @returns {(point: Point) => Point} */
export function fitting(points, width, height) {
  const [left = 0, right = 0] = d3.extent(points, (point) => point[0]);
  const [top = 0, bottom = 0] = d3.extent(points, (point) => point[1]);
  const [marginX, marginY, legend] = [Math.min(56, width / 8), 30, 24];
  const scale = Math.min(
    (width - 2 * marginX) / (right - left),
    (height - 2 * marginY - legend) / (bottom - top),
  );
  const finite = Number.isFinite(scale) ? scale : 1;
  return ([x, y]) => [
    width / 2 + finite * (x - (left + right) / 2),
    (height - legend) / 2 + finite * (y - (top + bottom) / 2),
  ];
}

/** Where a label may go, around its anchor, best first. @param {Label} label @param {number} halfWidth @returns {Point[]} */
function spotsFor({ at: [x, y], kind }, halfWidth) {
  if (kind === "taken" || kind === "cross") return [[x, y]];
  /** @type {Point[]} */
  const corners = d3.cross([halfWidth, -halfWidth], [-14, 15], (right, down) => [x + right, y + down]);
  return [
    [x, y - 15],
    [x, y + 16],
    [x + halfWidth + 8, y],
    [x - halfWidth - 8, y],
    ...(kind === "name" ? [] : corners),
  ];
}

/**
 * The labels that fit without covering a node or an earlier label; zooming in makes room for more.
 * @param {Label[]} labels @param {Point[]} nodes @param {number} width @param {number} height
 */
export function placedLabels(labels, nodes, width, height) {
  /** @param {Point} point */
  const visible = ([x, y]) => x > 0 && x < width && y > 0 && y < height;
  const boxes = nodes.filter(visible).map(([x, y]) => ({ x, y, halfWidth: 3, halfHeight: 3 }));
  /** @param {Label} label */
  const isMarked = ({ kind }) => kind === "end" || kind === "regenerator";
  // No other name may stand so near a marked node that it reads as that node's.
  const clearings = labels
    .filter(isMarked)
    .map(({ at: [x, y] }) => ({ x, y, halfWidth: 10, halfHeight: 14 }));
  /** @param {Point} spot @param {number} halfWidth @param {typeof boxes} taken */
  const isFree = ([x, y], halfWidth, taken) =>
    x > halfWidth &&
    x < width - halfWidth &&
    taken.every(
      (box) => Math.abs(box.y - y) > box.halfHeight + 6 || Math.abs(box.x - x) > box.halfWidth + halfWidth,
    );
  const mostTried = 600;
  return labels
    .filter((label) => visible(label.at))
    .slice(0, mostTried)
    .flatMap((label) => {
      const halfWidth = 3.4 * label.text.length + 2;
      const spots = spotsFor(label, halfWidth);
      const needed = label.kind === "cross" || isMarked(label);
      const fits = (/** @type {Point} */ spot) =>
        isFree(spot, halfWidth, boxes) && (label.kind !== "name" || isFree(spot, halfWidth, clearings));
      const at = spots.find(fits) ?? (needed ? spots[0] : null);
      if (!at) return [];
      boxes.push({ x: at[0], y: at[1], halfWidth, halfHeight: 7 });
      return [{ ...label, at }];
    });
}
