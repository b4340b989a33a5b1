// How each edge is drawn for what is picked.
import { edgesAlong, edgesOf, busiestLoad, data, loadOf } from "./data.js";
import { counted, figure } from "./format.js";
import { fateOf, outageOf, takenLinks } from "./replay.js";

const WIDEST = Math.max(8, Math.min(16, 120 / Math.sqrt(data.links.length))) * (data.oneWay ? 0.6 : 1);

/** @type {LinkLook} */
const IDLE = { outer: ["idle", 1.5], inner: ["idle", 0] };

/** @param {number} slots @param {number} most */
const strokeFor = (slots, most) => (slots > 0 ? 2 + ((WIDEST - 2) * slots) / most : 0);

/** @param {Edge} edge @returns {LinkLook} */
function loadLook(edge) {
  if (loadOf(edge) === 0) return IDLE;
  const width = strokeFor(loadOf(edge), busiestLoad);
  return {
    outer: [edge.spare > 0 ? "spare" : "active", width],
    inner: ["active", (width * edge.active) / loadOf(edge)],
  };
}

/** @param {Outage} failure @param {LinkLook[]} looks */
function showSpareTaken(failure, looks) {
  const most = d3.max(failure.spareTaken, ([edge, slots]) => Math.max(slots, data.edges[edge].spare)) ?? 0;
  for (const [edge, slots] of failure.spareTaken) {
    const { spare } = data.edges[edge];
    const width = strokeFor(Math.max(spare, slots), most) + 1;
    looks[edge] = {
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
  for (const edge of edgesAlong(active))
    looks[edge] = { outer: [usable.active ? "active" : "reserved", 6], inner: ["active", 0], arrow: true };
  for (const edge of edgesAlong(backup)) {
    const alone = looks[edge] === IDLE;
    const [outer, inner] = usable.backup ? ["spare", alone ? "shared" : "spare"] : ["idle", "quiet"];
    looks[edge] = {
      outer: alone ? [outer, 6] : looks[edge].outer,
      inner: [inner, 2],
      role: "backup",
      arrow: true,
    };
    if (taken.includes(data.edges[edge].link))
      looks[edge] = { outer: ["shared", 6], inner: ["shared", 0], role: "taken", note: "taken", arrow: true };
  }
}

/** By edge. @param {Picked} picked @returns {LinkLook[]} */
export function linkLooks(picked) {
  const { demand } = picked;
  const outage = outageOf(picked);
  if (demand === undefined && !outage) return data.edges.map(loadLook);
  const looks = data.edges.map(() => IDLE);
  if (demand !== undefined) showPaths(demand, outage, looks);
  else if (outage) showSpareTaken(outage, looks);
  for (const edge of outage?.links.flatMap((e) => edgesOf[e]) ?? []) {
    looks[edge] = { outer: ["idle", 0], inner: ["fault", 4], role: "failed" };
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
