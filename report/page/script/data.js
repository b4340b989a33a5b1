import { byId } from "./dom.js";

/** @type {PageData} */
export const data = JSON.parse(byId("data").textContent ?? "");

export const objectiveName = data.totals.minimize === "occupied" ? "occupied cost" : data.totals.minimize;

export const violatedLinks = new Set(data.violations.map((violation) => violation.link));
export const violatedDemands = new Set(data.violations.flatMap((violation) => violation.demands));

/** By link. @type {number[][]} */
export const edgesOf = data.links.map(() => []);
data.edges.forEach(({ link }, edge) => edgesOf[link].push(edge));

/** @param {Lightpath | null} path */
export const edgesAlong = (path) => path?.segments.flatMap(({ edges }) => edges) ?? [];

/** @param {Edge} edge */
export const loadOf = (edge) => edge.active + edge.spare;

export const busiestLoad = d3.max(data.edges, loadOf) ?? 0;

/** Its slots in all; with fibres as needed, those of the lit ones. @param {Edge} edge */
export function roomOf({ link, litFibres }) {
  const { capacity, slots } = data.links[link];
  return capacity ?? (slots === null ? null : slots * litFibres);
}

/** The nodes' failures come last, in the nodes' order. @param {number} node */
export const failureOfNode = (node) => data.failures.length - data.nodes.length + node;

/** @param {number} failure */
export const nodeOfFailure = (failure) => failure - failureOfNode(0);

/** @param {Failure["kind"]} kind */
export const failuresOfKind = (kind) =>
  d3.range(data.failures.length).filter((f) => data.failures[f].kind === kind);

/** @param {number[]} demands */
export const gbpsOf = (demands) => d3.sum(demands, (d) => data.demands[d].gbps);

/** @param {Outage} outage */
export const switchedGbps = (outage) => gbpsOf(outage.switched);

/** All the demands that it takes down. @param {Outage} outage */
export const downIn = (outage) => [...outage.lost, ...outage.ended];

export const hasFibres = data.links.some((link) => link.fibres !== 1);

const [added, moved] = [new Set(data.changes?.added), new Set(data.changes?.moved)];

/** Null where nothing was in service, and for a demand that is left out. @param {number} demand */
export function changeOf(demand) {
  if (!data.changes || !data.demands[demand].active) return null;
  return added.has(demand) ? "added" : moved.has(demand) ? "moved" : "kept";
}

/** The nodes at which a path is regenerated. @param {Lightpath | null} path */
export const regeneratorsOf = (path) => (path?.segments ?? []).slice(0, -1).flatMap(({ to }) => to ?? []);

/** The least of a demand's segments, if noise limits any. @param {Demand} demand */
export const marginOf = ({ active, backup }) =>
  d3.min([...(active?.segments ?? []), ...(backup?.segments ?? [])], ({ margin }) => margin) ?? null;
