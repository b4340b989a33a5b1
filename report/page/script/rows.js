// What the spectrum shows for a pick: the order of its rows, what stays lit, and the legend.
import { edgesAlong, edgesOf, changeOf, data, loadOf } from "./data.js";
import { shortened } from "./format.js";
import { edgeName } from "./names.js";
import { fateOf, outageOf, rivalsOf } from "./replay.js";
import { fibresOf, runsOf, slotsAssigned } from "./runs.js";

const LONGEST_ROW_NAME = data.oneWay ? 40 : 30;

export const allRows = fibresOf.flat();
export const slotsShown = Math.max(1, data.totals.width ?? d3.max(allRows, (row) => runsOf(row)[1].end) ?? 0);

/** @param {Fibre} row */
export function rowName({ edge, fibre }) {
  const { fibres } = data.links[data.edges[edge].link];
  return shortened(edgeName(edge), LONGEST_ROW_NAME) + (fibres === 1 && fibre === 0 ? "" : ` · ${fibre}`);
}

/** A moved demand keeps its active path. @param {Holder} holder */
export const isNew = ({ demand, kind }) =>
  changeOf(demand) === "added" || (changeOf(demand) === "moved" && kind !== "active");

/** The picked item's links, then the rest, the busiest first. @param {Picked} picked */
export function rowsFor({ demand, link }) {
  const { active = null, backup = null } = demand === undefined ? {} : data.demands[demand];
  const first = link === undefined ? [active, backup].flatMap(edgesAlong) : edgesOf[link];
  const rest = d3.range(data.edges.length).sort((a, b) => loadOf(data.edges[b]) - loadOf(data.edges[a]));
  return [...new Set([...first, ...rest])].flatMap((edge) => fibresOf[edge]);
}

/** The picked demand's ranges of slots, those that carry it first. @param {Picked} picked @returns {Point[]} */
export function slotsOfPick(picked) {
  if (picked.demand === undefined) return [];
  const { active, backup } = data.demands[picked.demand];
  const outage = outageOf(picked);
  const onBackup = outage && ["switched", "blocked"].includes(fateOf(picked.demand, outage));
  return (onBackup ? [backup, active] : [active, backup])
    .flatMap((path) => path?.segments ?? [])
    .flatMap(({ firstSlot, slots }) => (firstSlot === null ? [] : [[firstSlot, firstSlot + slots]]));
}

/** @param {Picked} picked @returns {Focus} */
export function focusOf(picked) {
  const { demand } = picked;
  const outage = outageOf(picked);
  const cut = new Set(outage?.links);
  if (!slotsAssigned || (demand === undefined && !outage)) return { cut, isLit: () => true };
  if (demand === undefined) {
    const switched = new Set(outage?.switched);
    return {
      cut,
      isLit: (run) => run.holders.some((one) => one.kind !== "active" && switched.has(one.demand)),
    };
  }
  const isLit = (/** @type {Run} */ run) => run.holders.some((holder) => holder.demand === demand);
  const rivals = new Set(outage && rivalsOf(demand, outage).map((rival) => rival.demand));
  if (rivals.size === 0) return { cut, isLit };
  return { cut, isLit, isTaken: (run) => isLit(run) && run.holders.some((one) => rivals.has(one.demand)) };
}

/** @returns {Legend} */
export function spectrumLegend() {
  /** @type {[string, string, boolean][]} */
  const entries = [
    ["active", "active", true],
    [
      "dedicated",
      "dedicated backup",
      slotsAssigned && data.demands.some((demand) => demand.protection === "dedicated"),
    ],
    ["spare", slotsAssigned ? "spare, one backup" : "spare", true],
    ["shared", "spare, shared by several", slotsAssigned],
    [
      "reserved",
      "reserved or beyond capacity",
      data.reserved.length > 0 || data.links.some(({ slots }) => (slots ?? Infinity) < slotsShown),
    ],
    ["ink", "added or moved (underlined)", slotsAssigned && data.changes !== null],
    ["fault", "collision (outlined)", data.violations.some(({ rule }) => rule === "overlap")],
  ];
  return entries.flatMap(([colour, meaning, used]) => (used ? [[colour, meaning]] : []));
}

/** What the colours of a pick mean, or how to pick. @param {Focus} focus */
export function spectrumHint({ cut, isTaken }) {
  return [
    isTaken && "The outlined slots of its backup are taken by another.",
    cut.size > 0 && "× marks a link that is cut.",
    slotsAssigned
      ? "Click a slot to pick the demand that holds it; drag to pan."
      : "This plan assigns no slots: the bars are counts, not positions.",
  ]
    .filter(Boolean)
    .join(" ");
}
