// Stacked bars, one for each year.
import { byId, cssColour, drawToFit, fixedSize, showLegend } from "../dom.js";
import { whole } from "../format.js";
import { years } from "./data.js";

const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 }).format;

const MARGIN = { top: 26, right: 14, bottom: 28, left: 54 };
const LABEL_WIDTH = 40;

/** @param {string} id @param {BarSeries[]} series */
function drawBars(id, series) {
  const { width, height } = fixedSize(id);
  const totals = years.map((_, i) => d3.sum(series, ({ values }) => values[i]));
  const x = d3
    .scaleBand()
    .domain(years.map(String))
    .range([MARGIN.left, width - MARGIN.right])
    .padding(0.3);
  const scale = d3
    .scaleLinear()
    .domain([0, d3.max(totals) || 1])
    .range([height - MARGIN.bottom, MARGIN.top]);
  const y = (/** @type {number} */ value) => scale(value) ?? 0;
  const svg = d3.select(byId(id));
  svg.selectAll("*").remove();
  const axis = d3
    .axisLeft(scale)
    .ticks(4)
    .tickSize(MARGIN.left + MARGIN.right - width)
    .tickFormat((value) => compact(Number(value)));
  svg.append("g").attr("transform", `translate(${MARGIN.left},0)`).call(axis);
  years.forEach((year, i) => {
    const left = x(String(year)) ?? 0;
    let below = 0;
    for (const { name, colour, values } of series) {
      const bar = svg.append("rect").attr("x", left).attr("width", x.bandwidth());
      bar.attr("y", y(below + values[i])).attr("height", y(0) - y(values[i]));
      bar
        .style("fill", cssColour(colour))
        .append("title")
        .text(`${name} in ${year}: ${whole(values[i])}`);
      below += values[i];
    }
    if (i % Math.ceil(LABEL_WIDTH / Math.max(1, x.step())) !== 0) return;
    const label = (/** @type {number} */ at) =>
      svg
        .append("text")
        .attr("x", left + x.bandwidth() / 2)
        .attr("y", at);
    label(y(totals[i]) - 6)
      .attr("class", "total")
      .text(compact(totals[i]));
    label(height - 10)
      .attr("text-anchor", "middle")
      .text(year);
  });
}

/** @param {string} id @param {BarSeries[]} series */
export function showBars(id, series) {
  const shown = series.filter(({ values }) => values.some((value) => value > 0));
  showLegend(
    `${id}-legend`,
    shown.map(({ name, colour }) => [colour, name]),
  );
  drawToFit(byId(id), () => drawBars(id, shown));
}
