// Who holds which slots of each fibre.
import { data } from "./data.js";

const MOST_DARK_ROWS = 8;

export const slotsAssigned = data.totals.width !== null;

function holdersByEdge() {
  /** @type {Holder[][]} */
  const holders = data.edges.map(() => []);
  /** @param {number} demand @param {Holder["kind"]} kind @param {Lightpath | null} path */
  const add = (demand, kind, path) => {
    for (const { edges, fibres, firstSlot: first, slots } of path?.segments ?? []) {
      if (first === null || slots <= 0) continue;
      for (const edge of new Set(edges))
        holders[edge].push({ demand, kind, fibre: fibres[edges.indexOf(edge)], first, end: first + slots });
    }
  };
  data.demands.forEach(({ active, backup, protection }, d) => {
    add(d, "active", active);
    add(d, protection === "shared" ? "spare" : "dedicated", backup);
  });
  return holders;
}

const holdersOf = holdersByEdge();

/** Whether two backups may share slots is the validator's to say. @param {number} e @param {Holder[]} holders */
function kindOfRun(e, holders) {
  if (holders.length === 1) return holders[0].kind;
  if (holders.some(({ kind }) => kind !== "spare")) return "fault";
  /** @param {number} d */
  const isHolder = (d) => holders.some(({ demand }) => demand === d);
  const collide = data.violations.some(
    ({ rule, link, demands }) => link === e && rule === "overlap" && demands.every(isHolder),
  );
  return collide ? "fault" : "shared";
}

/** @param {Fibre} row @returns {Run[]} */
function assignedRuns({ edge, fibre }) {
  const e = data.edges[edge].link;
  const waiting = holdersOf[edge]
    .filter((holder) => holder.fibre === fibre)
    .sort((a, b) => b.first - a.first);
  const ends = [...new Set(waiting.flatMap(({ first, end }) => [first, end]))].sort(d3.ascending);
  /** @type {Holder[]} */
  let holders = [];
  return d3.pairs(ends).flatMap(([first, end]) => {
    holders = holders.filter((holder) => holder.end > first);
    while (waiting.at(-1)?.first === first) holders.push(...waiting.splice(-1));
    return holders.length > 0 ? [{ first, end, kind: kindOfRun(e, holders), holders }] : [];
  });
}

/** The counts fill one fibre after another. @param {Fibre} row @returns {Run[]} */
function countedRuns({ edge, fibre }) {
  const { link, active, spare } = data.edges[edge];
  const { slots, fibres } = data.links[link];
  /** @param {number} count */
  const within = (count) => (fibres === 1 || slots === null ? count : Math.min(count - fibre * slots, slots));
  return [
    { first: 0, end: within(active), kind: "active", holders: [] },
    { first: within(active), end: within(active + spare), kind: "spare", holders: [] },
  ];
}

/** By edge: its lit fibres, and its first few whether lit or dark. @type {Fibre[][]} */
export const fibresOf = data.edges.map(({ link, litFibres }, edge) => {
  const { fibres } = data.links[link];
  const lit = slotsAssigned
    ? holdersOf[edge].map(({ fibre }) => fibre)
    : d3.range(fibres === 1 ? 1 : litFibres);
  const shown = new Set([...d3.range(Math.min(fibres ?? 1, MOST_DARK_ROWS)), ...lit]);
  return [...shown].sort(d3.ascending).map((fibre) => ({ edge, fibre }));
});

/** @type {Map<Fibre, Run[]>} */
const knownRuns = new Map();

/** Worked out when a fibre first comes into view. @param {Fibre} row */
export function runsOf(row) {
  const runs = knownRuns.get(row) ?? (slotsAssigned ? assignedRuns(row) : countedRuns(row));
  knownRuns.set(row, runs);
  return runs;
}
