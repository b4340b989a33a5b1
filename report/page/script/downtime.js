// How downtime is spread over the demands, and what causes the most.
import { data } from "./data.js";
import { byId, cssColour, drawToFit, fill, fixedSize, showLegend } from "./dom.js";
import { counted, figure, minutes } from "./format.js";
import { demandButton, ranking } from "./lists.js";
import { outageName } from "./names.js";
import { pickButton } from "./picking.js";

const BARS_MARGIN = { left: 56, right: 24, top: 26, bottom: 44 };

/**
 * Protected and unprotected demands lie orders of magnitude apart, and then the axis is logarithmic.
 * @param {number[]} values
 */
function minutesAxis(values) {
  const most = d3.max(values) || 1;
  const least = Math.max(d3.min(values.filter((value) => value > 0)) ?? most, most / 1e6);
  if (most / least < 1000) {
    const scale = d3.scaleLinear().domain([0, most]).nice(24);
    return { scale, edges: scale.ticks(24), ticks: scale.ticks(6) };
  }
  const [low, high] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(most))];
  /** @param {number} step */
  const powers = (step) => d3.range(low, high + step / 2, step).map((power) => 10 ** power);
  return { scale: d3.scaleLog().domain([10 ** low, 10 ** high]), edges: powers(0.25), ticks: powers(1) };
}

/** @param {DemandDowntime[]} served @param {number} mean */
function drawDowntime(served, mean) {
  const svg = d3.select(byId("downtime"));
  const { width, height } = fixedSize("downtime");
  const { left, right, top, bottom } = BARS_MARGIN;
  const { scale, edges, ticks } = minutesAxis(served.map((demand) => demand.minutes));
  scale.range([left, width - right]).clamp(true);
  const bins = d3.pairs(edges).map(([from, to]) => ({ from, to, all: 0, missing: 0 }));
  for (const demand of served) {
    const bin = bins[d3.bisectRight(edges, demand.minutes, 1, bins.length) - 1];
    bin.all += 1;
    bin.missing += Number(demand.mayMiss);
  }
  const tallest = d3.max(bins, (bin) => bin.all) ?? 1;
  const counts = d3
    .scaleLinear()
    .domain([0, tallest])
    .range([height - bottom, top]);
  /** @param {number} value */
  const x = (value) => scale(value) ?? 0;
  /** @param {number} value */
  const y = (value) => counts(value) ?? 0;

  svg.selectAll("*").remove();
  svg
    .append("g")
    .attr("transform", `translate(0,${height - bottom})`)
    .call(
      d3
        .axisBottom(scale)
        .tickValues(ticks)
        .tickFormat((value) => minutes(Number(value))),
    );
  svg
    .append("g")
    .attr("transform", `translate(${left},0)`)
    .call(
      d3
        .axisLeft(counts)
        .tickValues(counts.ticks(4).filter(Number.isInteger))
        .tickSize(left + right - width)
        .tickPadding(8)
        .tickFormat((value) => figure(Number(value))),
    );
  for (const [key, colour] of /** @type {const} */ ([
    ["all", "active"],
    ["missing", "fault"],
  ])) {
    svg
      .append("g")
      .attr("class", key)
      .style("fill", cssColour(colour))
      .selectAll("rect")
      .data(bins.filter((bin) => bin[key] > 0))
      .join("rect")
      .attr("x", (bin) => x(bin.from) + 0.5)
      .attr("width", (bin) => Math.max(1, x(bin.to) - x(bin.from) - 1))
      .attr("y", (bin) => Math.min(y(bin[key]), y(0) - 2))
      .attr("height", (bin) => Math.max(y(0) - y(bin[key]), 2))
      .append("title")
      .text((bin) => `${counted(bin[key], "demand")}: ${minutes(bin.from)} to ${minutes(bin.to)} minutes`);
  }
  svg
    .append("path")
    .attr("class", "mean")
    .attr("d", `M${x(mean)},${top - 6}V${height - bottom}`);
  /** @param {string} text @param {Point} at */
  const label = (text, at) =>
    svg.append("text").attr("x", at[0]).attr("y", at[1]).attr("text-anchor", "middle").text(text);
  label("mean", [x(mean), top - 10]);
  label("demands, by minutes down a year", [(left + width - right) / 2, height - 8]);
}

/** @param {Downtime} downtime */
function listWorst({ demands, pairs }) {
  const worst = demands
    .flatMap((one, demand) => (one ? [{ demand, down: one.minutes }] : []))
    .sort((a, b) => b.down - a.down);
  const time = (/** @type {{down: number}} */ { down }) => `${minutes(down)} min`;
  fill(
    byId("downtime-demands"),
    ranking("Down the longest", worst, time, (one) => [demandButton(one.demand), time(one)]),
  );
  const rate = (/** @type {RiskPair} */ pair) => `${figure(pair.lostGbps)} Gb/s`;
  /** @param {RiskPair} pair */
  const row = (pair) => [
    pickButton(outageName(pair), { demand: undefined, failure: pair.failure, second: pair.second }),
    rate(pair),
  ];
  fill(byId("downtime-pairs"), ranking("Pairs of failures that lose the most", pairs, rate, row, false));
}

export function showDowntime() {
  const { downtime } = data;
  const served = downtime?.demands.flatMap((one) => (one ? [one] : [])) ?? [];
  byId("downtime-card").hidden = served.length === 0;
  if (!downtime || served.length === 0) return;
  const missing = served.filter((demand) => demand.mayMiss).length;
  const worst = d3.max(served, (demand) => demand.minutes) ?? 0;
  showLegend(
    "downtime-legend",
    missing > 0 ? [["fault", `min_availability is not assured for ${counted(missing, "demand")}`]] : [],
    `${minutes(downtime.mean)} minutes a year on the mean, weighted by traffic; ${minutes(worst)} at worst`,
  );
  const error = d3.max(served, (demand) => demand.error) ?? 0;
  fill(byId("downtime-caption"), [
    error > 0 &&
      `Three or more failures at once change no demand's figure by more than ${minutes(1.01 * error)} minutes. `,
    downtime.defaults.length > 0 && `Defaults were used: ${downtime.defaults.join("; ")}.`,
  ]);
  listWorst(downtime);
  drawToFit(byId("downtime-frame"), () => drawDowntime(served, downtime.mean));
}
