// How each arc is drawn for what is picked.
import { arcsAlong, arcsOf, busiestLoad, data, loadOf } from "./data.js";
import { counted, figure } from "./format.js";
import { fateOf, outageOf, takenLinks } from "./replay.js";

const WIDEST = Math.max(8, Math.min(16, 120 / Math.sqrt(data.links.length))) * (data.oneWay ? 0.6 : 1);

/** @type {LinkLook} */
const IDLE = { outer: ["idle", 1.5], inner: ["idle", 0] };

/** @param {number} slots @param {number} most */
const strokeFor = (slots, most) => (slots > 0 ? 2 + ((WIDEST - 2) * slots) / most : 0);

/** @param {Arc} arc @returns {LinkLook} */
function loadLook(arc) {
  if (loadOf(arc) === 0) return IDLE;
  const width = strokeFor(loadOf(arc), busiestLoad);
  return {
    outer: [arc.spare > 0 ? "spare" : "active", width],
    inner: ["active", (width * arc.active) / loadOf(arc)],
  };
}

/** @param {Outage} failure @param {LinkLook[]} looks */
function showSpareTaken(failure, looks) {
  const most = d3.max(failure.spareTaken, ([a, slots]) => Math.max(slots, data.arcs[a].spare)) ?? 0;
  for (const [a, slots] of failure.spareTaken) {
    const { spare } = data.arcs[a];
    const width = strokeFor(Math.max(spare, slots), most) + 1;
    looks[a] = {
      outer: ["spare", width],
      inner: ["shared", (width * slots) / Math.max(spare, slots)],
      note: `${figure(slots)}/${figure(spare)}`,
    };
  }
}

/** Which of a demand's paths can carry it; the others are grey. @param {number} d @param {Outage} [outage] */
function usablePaths(d, outage) {
  const fate = outage ? fateOf(d, outage) : "untouched";
  const backupCut = data.demands[d].backup?.links.some((e) => outage?.links.includes(e));
  return {
    active: fate === "untouched",
    backup: fate === "switched" || (fate === "untouched" && !backupCut),
  };
}

/** @param {number} d @param {Outage | undefined} outage @param {LinkLook[]} looks */
function showPaths(d, outage, looks) {
  const { active, backup } = data.demands[d];
  const usable = usablePaths(d, outage);
  const taken = outage ? takenLinks(d, outage) : [];
  for (const a of arcsAlong(active))
    looks[a] = { outer: [usable.active ? "active" : "reserved", 6], inner: ["active", 0], arrow: true };
  for (const a of arcsAlong(backup)) {
    const alone = looks[a] === IDLE;
    const [outer, inner] = usable.backup ? ["spare", alone ? "shared" : "spare"] : ["idle", "quiet"];
    looks[a] = { outer: alone ? [outer, 6] : looks[a].outer, inner: [inner, 2], role: "backup", arrow: true };
    if (taken.includes(data.arcs[a].link))
      looks[a] = { outer: ["shared", 6], inner: ["shared", 0], role: "taken", note: "taken", arrow: true };
  }
}

/** By arc. @param {Picked} picked @returns {LinkLook[]} */
export function linkLooks(picked) {
  const { demand } = picked;
  const outage = outageOf(picked);
  if (demand === undefined && !outage) return data.arcs.map(loadLook);
  const looks = data.arcs.map(() => IDLE);
  if (demand !== undefined) showPaths(demand, outage, looks);
  else if (outage) showSpareTaken(outage, looks);
  for (const a of outage?.links.flatMap((e) => arcsOf[e]) ?? []) {
    looks[a] = { outer: ["idle", 0], inner: ["fault", 4], role: "failed" };
  }
  return looks;
}

/** @param {number} d @param {Outage} [outage] @returns {Legend} */
function pathsLegend(d, outage) {
  const usable = usablePaths(d, outage);
  /** @type {Legend} */
  const legend = [usable.active ? ["active", "active path"] : ["reserved", "active path, down"]];
  if (usable.backup) legend.push(["spare", `backup path${usable.active ? "" : ", in use"} (dashed)`]);
  else if (data.demands[d].backup) legend.push(["idle", "backup path, of no use (dashed)"]);
  if (outage && takenLinks(d, outage).length > 0) legend.push(["shared", "its slots are taken"]);
  return legend;
}

/** @param {Picked} picked @returns {Legend} */
export function linkLegend(picked) {
  const outage = outageOf(picked);
  /** @type {Legend} */
  const failed = outage ? [["fault", "failed (×)"]] : [];
  if (picked.demand !== undefined) return [...pathsLegend(picked.demand, outage), ...failed];
  if (outage) return [["shared", "spare taken"], ["spare", "spare left"], ...failed];
  const widest = `${counted(busiestLoad, "slot")} ${data.oneWay ? "one way" : "in all"}`;
  return [
    ["active", "active slots"],
    ["spare", `spare slots (the widest link has ${widest})`],
  ];
}
