// What things are called. Where an id is made of nodes' ids, the page shows their names, as the map does.
import { data, nodeOfFailure } from "./data.js";

function nodeNames() {
  const names = data.nodes.map(({ id, name }) => name || id);
  /** @type {Map<string, number>} */
  const uses = new Map();
  for (const name of names) uses.set(name, (uses.get(name) ?? 0) + 1);
  return data.nodes.map(({ id }, node) =>
    uses.get(names[node]) === 1 || names[node] === id ? names[node] : `${names[node]} (${id})`,
  );
}

const nameOfNode = nodeNames();

/** @param {number} node */
export const nodeName = (node) => nameOfNode[node];

/** What follows the ends in an id such as 3-7, 3-7#2/1 or 3-7@gold-1; null for any other id. @param {Link | Demand} item */
function afterEnds({ id, from, to }) {
  const ends = `${data.nodes[from].id}-${data.nodes[to].id}`;
  const rest = id.slice(ends.length);
  return id.startsWith(ends) && /^(([#/]\d+)*|@.+)$/.test(rest) ? rest : null;
}

/** @param {Link | Demand} item */
export const isNamedByEnds = (item) => afterEnds(item) !== null && !("secondHome" in item);

/** @param {Link | Demand} item */
function nameOfItem(item) {
  const rest = afterEnds(item);
  return rest === null ? item.id : `${nodeName(item.from)}-${nodeName(item.to)}${rest}`;
}

/** @param {number} demand */
export const demandName = (demand) => nameOfItem(data.demands[demand]);

/** @param {number} link */
export const linkName = (link) => nameOfItem(data.links[link]);

/** "A → B" if traffic is one-way, with the link's name where its ends do not tell it. @param {number} edge */
export function edgeName(edge) {
  const { link, from, to } = data.edges[edge];
  if (!data.oneWay) return linkName(link);
  const way = `${nodeName(from)} → ${nodeName(to)}`;
  const rest = afterEnds(data.links[link]);
  return rest === null ? `${way} (${linkName(link)})` : way + rest;
}

/** @param {number} failure */
export function failureName(failure) {
  const { kind, id } = data.failures[failure];
  if (kind === "srlg") return `SRLG ${id}`;
  return `${kind} ${kind === "link" ? linkName(failure) : nodeName(nodeOfFailure(failure))}`;
}

/** "link A-B, then node C". @param {Picked} picked */
export const outageName = ({ failure, second }) =>
  [failure, second].flatMap((f) => (f === undefined ? [] : [failureName(f)])).join(", then ");

/** "B", or "B and C" for two homes. @param {{to: number, secondHome?: number}} item */
export const homesText = ({ to, secondHome }) =>
  secondHome === undefined ? nodeName(to) : `${nodeName(to)} and ${nodeName(secondHome)}`;

/** "A to B". @param {{from: number, to: number, secondHome?: number}} item */
export const endsText = (item, between = "to") => `${nodeName(item.from)} ${between} ${homesText(item)}`;
