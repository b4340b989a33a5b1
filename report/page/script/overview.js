// The panel while nothing is picked: where the plan is tightest.
import { busiestLoad, data, loadOf, marginOf, roomOf, switchedGbps } from "./data.js";
import { counted, decibels, figure } from "./format.js";
import {
  arcButton,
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
  const anyRoom = data.arcs.some((arc) => roomOf(arc) !== null);
  const slots = (/** @type {number} */ a) => counted(loadOf(data.arcs[a]), "slot");
  return ranking("Busiest links", largestFirst(data.arcs.map(loadOf)), slots, (a) => {
    const { active, spare } = data.arcs[a];
    const room = roomOf(data.arcs[a]);
    // With no limit anywhere, the bars only compare the links.
    const whole = room === null ? busiestLoad : Math.max(room, active + spare);
    /** @type {[string, number][]} */
    const parts = [
      ["active", active / whole],
      ["spare", spare / whole],
    ];
    if (room === null) return [arcButton(a), !anyRoom && bar(parts, false), slots(a)];
    return [arcButton(a), bar(parts), `${figure(active + spare)} of ${figure(room)}`];
  });
}

function mostFibres() {
  const lit = data.arcs.map((arc) => arc.litFibres);
  const fibres = (/** @type {number} */ a) => counted(lit[a], "fibre");
  return ranking("Most fibres lit", largestFirst(lit, 1), fibres, (a) => [arcButton(a), fibres(a)]);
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
