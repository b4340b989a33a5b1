// The objective and the bound over time.
import { data, objectiveName } from "./data.js";
import { byId, cssColour, drawToFit, fixedSize, showLegend } from "./dom.js";
import { capitalised, figure } from "./format.js";

const MARGIN = { left: 96, right: 28, top: 16, bottom: 30 };

/** A plan that leaves more unserved than the last can cost less than its bound. @param {TracePoint} point */
function servesLess({ objective, unservedWeight }) {
  if (objective === null || unservedWeight === null || !data.unserved) return false;
  return unservedWeight > data.unserved.weight * (1 + 1e-9);
}

function progressSeries() {
  const all = /** @type {const} */ ([
    { key: "objective", name: `${objectiveName} of the best plan`, colour: "active", dashes: "none" },
    { key: "bound", name: "lower bound (dashed)", colour: "shared", dashes: "7 4" },
    { key: "candidateBound", name: "bound over the candidates (dotted)", colour: "quiet", dashes: "2 3" },
  ]);
  return all
    .map((series) => {
      /** @type {Point[]} */
      const points = data.trace
        .filter((point) => series.key !== "objective" || !servesLess(point))
        .flatMap(({ seconds, [series.key]: value }) => (value ? [[seconds, value]] : []));
      return { ...series, points };
    })
    .filter(({ points }) => points.length > 0);
}

/** @param {ReturnType<typeof progressSeries>} series */
function drawProgress(series) {
  const svg = d3.select(byId("progress"));
  const { width, height } = fixedSize("progress");
  const points = series.flatMap((one) => one.points);
  const end = Math.max(data.seconds ?? 0, d3.max(points, (point) => point[0]) ?? 0, 0.001);
  const [low = 0, high = 0] = d3.extent(points, (point) => point[1]);
  const room = 0.05 * (high - low || high);
  const x = d3
    .scaleLinear()
    .domain([0, end])
    .range([MARGIN.left, width - MARGIN.right]);
  const y = d3
    .scaleLinear()
    .domain([low - room, high + room])
    .range([height - MARGIN.bottom, MARGIN.top]);
  svg.selectAll("*").remove();
  svg
    .append("g")
    .attr("transform", `translate(0,${height - MARGIN.bottom})`)
    .call(
      d3
        .axisBottom(x)
        .ticks(width / 140)
        .tickFormat((seconds) => `${seconds} s`),
    );
  const across = MARGIN.left + MARGIN.right - width;
  svg
    .append("g")
    .attr("transform", `translate(${MARGIN.left},0)`)
    .call(
      d3
        .axisLeft(y)
        .ticks(5)
        .tickSize(across)
        .tickPadding(8)
        .tickFormat((value) => figure(Number(value))),
    );
  const steps = d3
    .line()
    .x((point) => x(point[0]) ?? 0)
    .y((point) => y(point[1]) ?? 0)
    .curve(d3.curveStepAfter);
  for (const { points, colour, dashes } of series) {
    const last = points[points.length - 1][1];
    const group = svg.append("g").style("stroke", cssColour(colour)).style("fill", cssColour(colour));
    group
      .append("path")
      .attr("class", "series")
      .attr("stroke-dasharray", dashes)
      .attr("d", steps([...points, [end, last]]) ?? "");
    group
      .append("circle")
      .attr("transform", `translate(${x(end)},${y(last)})`)
      .attr("r", 3);
  }
}

export function showProgress() {
  const series = progressSeries();
  byId("progress-card").hidden = series.length === 0;
  if (series.length === 0) return;
  byId("progress-title").textContent = `${capitalised(objectiveName)} and bound over time`;
  showLegend(
    "progress-legend",
    series.map(({ colour, name }) => [colour, name]),
    data.trace.some(servesLess) ? "Earlier plans, which left more unserved, are not drawn." : "",
  );
  drawToFit(byId("progress-card"), () => drawProgress(series));
}
