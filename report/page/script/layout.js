// Where the nodes go: by their coordinates if most have them, or else by the lengths of the links.
import { positionsFromLengths } from "./scaling.js";

const LINK_LENGTH = 60; // of a mean link, in the layout's own units
const MERCATOR_LIMIT = 85;

/** @param {Network} network @returns {(position: Point) => Point} */
function mercator(network) {
  // Centred on the network, so that one across the date line stays whole.
  const angles = network.nodes.flatMap(({ lon }) => (lon === null ? [] : [(lon * Math.PI) / 180]));
  const middle = (Math.atan2(d3.sum(angles, Math.sin), d3.sum(angles, Math.cos)) * 180) / Math.PI;
  const projection = d3.geoMercator().rotate([-middle, 0]);
  return ([lon, lat]) =>
    projection([lon, Math.max(-MERCATOR_LIMIT, Math.min(lat, MERCATOR_LIMIT))]) ?? [0, 0];
}

/** @param {Network} network */
function projected(network) {
  const project = mercator(network);
  return network.nodes.map(({ lat, lon }) => (lat === null || lon === null ? null : project([lon, lat])));
}

/**
 * With routes to draw, no node may move: one that has no position goes between its neighbours.
 * @param {Network} network @returns {Point[]}
 */
function placedOnMap(network) {
  const given = projected(network);
  return given.map((point, node) => {
    if (point) return point;
    const near = network.links.flatMap(({ from, to }) =>
      from === node ? [given[to]] : to === node ? [given[from]] : [],
    );
    const mean = (/** @type {number} */ axis) =>
      d3.mean(near, (one) => one?.[axis]) ?? d3.mean(given, (one) => one?.[axis]) ?? 0;
    return [mean(0), mean(1)];
  });
}

/** @param {Network} network @returns {(Point | null)[]} */
const drawn = (network) => network.nodes.map(({ x, y }) => (x === null || y === null ? null : [x, -y]));

/** A node on top of another is treated as having no position. @param {(Point | null)[]} points */
function withoutRepeats(points) {
  const taken = new Set();
  return points.map((point) => (taken.size < taken.add(String(point)).size ? point : null));
}

/** Very short and very long links are drawn less so. @param {Network} network */
function drawnLengths(network) {
  const mean = d3.mean(network.links, (link) => link.km) || 1;
  return network.links.map((link) => LINK_LENGTH * Math.min(0.35 + (0.65 * link.km) / mean, 3));
}

/**
 * Lets springs place the nodes that are not pinned.
 * @param {Network} network @param {(Point | null)[]} start @param {boolean} pinned @returns {Point[]}
 */
function relaxed(network, start, pinned) {
  const spans = network.links.flatMap(({ from, to }) => {
    const [a, b] = [start[from], start[to]];
    return a && b ? [Math.hypot(a[0] - b[0], a[1] - b[1])] : [];
  });
  const scale = LINK_LENGTH / (d3.mean(spans) || LINK_LENGTH);
  const middle = [0, 1].map((axis) => d3.mean(start, (point) => point?.[axis]) ?? 0);
  /** @type {d3.SimulationNodeDatum[]} */
  const bodies = start.map((point, node) => {
    // The offsets part nodes that coincide, the same way every time.
    const [x, y] = (point ?? middle).map((value, axis) => scale * (value - middle[axis]));
    return point && pinned ? { fx: x, fy: y } : { x: x + Math.cos(node), y: y + Math.sin(node) };
  });
  const lengths = drawnLengths(network);
  const springs = d3.forceLink(network.links.map(({ from, to }) => ({ source: from, target: to })));
  const simulation = d3
    .forceSimulation(bodies)
    .force(
      "links",
      springs.distance((_, e) => lengths[e]),
    )
    .force(
      "apart",
      d3
        .forceManyBody()
        .strength(-50)
        .distanceMax(3 * LINK_LENGTH),
    )
    .stop();
  simulation.tick(bodies.length > 1000 ? 20 : 100);
  return bodies.map(({ x = 0, y = 0 }) => [x, y]);
}

/**
 * It can `project` a [lon, lat] if it is a true map.
 * @param {Network} network @returns {{points: Point[], remark: string, project?: (position: Point) => Point}}
 */
export function layOut(network) {
  if (network.places.length > 0 || network.routes.some((route) => route.length > 0)) {
    const remark = projected(network).includes(null)
      ? "Nodes with no position of their own are placed by their links."
      : "";
    return { points: placedOnMap(network), remark, project: mercator(network) };
  }
  for (const given of [projected(network), drawn(network)].map(withoutRepeats)) {
    const known = given.filter((point) => point !== null);
    if (known.length === given.length) return { points: known, remark: "" };
    if (known.length > given.length / 2) {
      return {
        points: relaxed(network, given, true),
        remark: "Nodes with no position of their own are placed by their links.",
      };
    }
  }
  return {
    points: relaxed(network, positionsFromLengths(network, drawnLengths(network)), false),
    remark: "Laid out by link lengths.",
  };
}
