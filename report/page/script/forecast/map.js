// The network in one year.
import { byId, cssColour, drawToFit, element, fill, fixedSize, showLegend } from "../dom.js";
import { shortened } from "../format.js";
import { layOut } from "../layout.js";
import { colourOf, forecast, FULLNESS_LEGEND, lastYear, stateIn, stateText, years } from "./data.js";

const PADDING = 36;
const LETTER_WIDTH = 6;
const LABEL_HEIGHT = 13;
const PARALLEL_GAP = 22;

const { network } = forecast;
const { points, project, remark } = layOut(network);
const routes = network.routes.map((route) => (project ? route.map(project) : []));
let shownYear = lastYear;

/** @param {number} width @param {number} height @returns {(point: Point) => Point} */
function fitted(width, height) {
  const all = [...points, ...routes.flat()];
  const [[left = 0, right = 0], [top = 0, bottom = 0]] = [0, 1].map((axis) =>
    d3.extent(all, (point) => point[axis]),
  );
  const scale = Math.min(
    (width - 2 * PADDING) / (right - left || 1e-9),
    (height - 2 * PADDING) / (bottom - top || 1e-9),
  );
  return ([x, y]) => [
    width / 2 + scale * (x - (left + right) / 2),
    height / 2 + scale * (y - (top + bottom) / 2),
  ];
}

/** Parallel links bend apart. @param {(point: Point) => Point} place */
function linkPaths(place) {
  /** @type {Map<string, number>} */
  const seen = new Map();
  return network.links.map(({ from, to }, link) => {
    if (routes[link].length > 0) return `M${routes[link].map(place).join("L")}`;
    const ends = [Math.min(from, to), Math.max(from, to)];
    const earlier = seen.get(String(ends)) ?? 0;
    seen.set(String(ends), earlier + 1);
    const [[ax, ay], [bx, by]] = ends.map((node) => place(points[node]));
    const bend =
      (PARALLEL_GAP * Math.ceil(earlier / 2) * (-1) ** earlier) / (Math.hypot(bx - ax, by - ay) || 1);
    return `M${ax},${ay}Q${(ax + bx) / 2 + bend * (by - ay)},${(ay + by) / 2 - bend * (bx - ax)} ${bx},${by}`;
  });
}

function drawMap() {
  const { width, height } = fixedSize("map");
  const place = fitted(width, height);
  const svg = d3.select(byId("map"));
  svg.selectAll("*").remove();
  linkPaths(place).forEach((path, index) => {
    const link = forecast.links[index];
    const state = stateIn(link, shownYear);
    if (!state) return;
    const line = svg
      .append("path")
      .attr("d", path)
      .style("stroke", cssColour(colourOf(link, state)));
    line.attr("stroke-width", 2.5 * Math.sqrt(Math.max(1, state.lit_fibres)));
    line.append("title").text(stateText(link, state));
  });
  /** @type {{x: number, y: number, half: number}[]} */
  const labels = [];
  network.nodes.forEach(({ id, name }, node) => {
    const [x, y] = place(points[node]);
    svg
      .append("circle")
      .attr("cx", x)
      .attr("cy", y)
      .attr("r", 3.5)
      .append("title")
      .text(name || id);
    const text = shortened(name || id, 16);
    const half = (LETTER_WIDTH * text.length) / 2;
    if (labels.some((one) => Math.abs(one.x - x) < one.half + half && Math.abs(one.y - y) < LABEL_HEIGHT))
      return;
    labels.push({ x, y, half });
    svg
      .append("text")
      .attr("x", x)
      .attr("y", y - 7)
      .text(text);
  });
  svg.selectAll("text").raise();
  fill(byId("map-title"), [`The network in ${shownYear}`]);
  for (const button of byId("years").children)
    button.setAttribute("aria-pressed", String(button.textContent === String(shownYear)));
}

export function showMap() {
  const buttons = years.map((year) => {
    const button = element("button", { type: "button" }, [String(year)]);
    button.addEventListener("click", () => {
      shownYear = year;
      drawMap();
    });
    return button;
  });
  fill(byId("years"), buttons);
  const hasFibres = forecast.links.some((link) => link.years.some((state) => state.lit_fibres > 1));
  showLegend("map-legend", FULLNESS_LEGEND, `${hasFibres ? "Thicker with more fibres. " : ""}${remark}`);
  drawToFit(byId("map"), drawMap);
}
