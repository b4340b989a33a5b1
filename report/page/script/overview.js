// The panel while nothing is picked: where the plan is tightest.
import { busiestLoad, data, loadOf, marginOf, roomOf, switchedGbps } from "./data.js";
import { counted, decibels, figure } from "./format.js";
import {
  edgeButton,
  bar,
  demandButton,
  failureButton,
  heading,
  linkButton,
  listing,
  ranking,
  TOP_ROWS,
} from "./lists.js";

/** The indices of the sizes that are above `least`, the largest first. @param {number[]} sizes */
const largestFirst = (sizes, least = 0) =>
  d3
    .range(sizes.length)
    .filter((i) => sizes[i] > least)
    .sort((a, b) => sizes[b] - sizes[a]);

function busiestLinks() {
  const anyRoom = data.edges.some((edge) => roomOf(edge) !== null);
  const slots = (/** @type {number} */ edge) => counted(loadOf(data.edges[edge]), "slot");
  return ranking("Busiest links", largestFirst(data.edges.map(loadOf)), slots, (edge) => {
    const { active, spare } = data.edges[edge];
    const room = roomOf(data.edges[edge]);
    // With no limit anywhere, the bars only compare the links.
    const whole = room === null ? busiestLoad : Math.max(room, active + spare);
    /** @type {[string, number][]} */
    const parts = [
      ["active", active / whole],
      ["spare", spare / whole],
    ];
    if (room === null) return [edgeButton(edge), !anyRoom && bar(parts, false), slots(edge)];
    return [edgeButton(edge), bar(parts), `${figure(active + spare)} of ${figure(room)}`];
  });
}

function mostFibres() {
  const lit = data.edges.map((edge) => edge.litFibres);
  const fibres = (/** @type {number} */ edge) => counted(lit[edge], "fibre");
  return ranking("Most fibres lit", largestFirst(lit, 1), fibres, (edge) => [edgeButton(edge), fibres(edge)]);
}

function tightestMargins() {
  const margins = data.demands
    .flatMap((one, demand) => {
      const margin = marginOf(one);
      return margin === null ? [] : [{ demand, margin, text: decibels(margin) }];
    })
    .sort((a, b) => a.margin - b.margin);
  return ranking(
    "Tightest margins",
    margins,
    ({ text }) => text,
    ({ demand, text }) => [demandButton(demand), text],
  );
}

function gravestFailures() {
  const gbps = data.failures.map((failure) => (failure.guarded ? switchedGbps(failure) : 0));
  const rate = (/** @type {number} */ f) => `${figure(gbps[f])} Gb/s`;
  const row = (/** @type {number} */ f) => [failureButton(f), rate(f)];
  return ranking("Failures that switch the most traffic", largestFirst(gbps), rate, row);
}

export function overviewPanel() {
  const wanting = data.unserved?.moreFibre.slice(0, TOP_ROWS) ?? [];
  return [
    ...heading(
      "The whole plan",
      "Click a link for its load, or a node to fail it. The lists above the map pick any demand, link or failure.",
    ),
    ...listing(
      "Another fibre would help most on",
      wanting.map((e) => [linkButton(e), `${figure(data.links[e].km)} km`]),
    ),
    ...mostFibres(),
    ...tightestMargins(),
    ...busiestLinks(),
    ...gravestFailures(),
  ];
}
