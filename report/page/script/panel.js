// Beside the map: the figures of what is picked.
import { edgesOf, data, downIn, gbpsOf, hasFibres, switchedGbps } from "./data.js";
import { demandPanel } from "./demand.js";
import { byId, fill } from "./dom.js";
import { counted, figure } from "./format.js";
import { oneTabStop } from "./keyboard.js";
import {
  edgeButton,
  aside,
  bar,
  demandButton,
  failureButton,
  heading,
  linkButton,
  listing,
  paragraph,
  problem,
  withCommas,
} from "./lists.js";
import { endsText, linkName, outageName } from "./names.js";
import { overviewPanel } from "./overview.js";
import { onPick, pickButton } from "./picking.js";
import { outageOf } from "./replay.js";

/** @param {number} edge @param {"active" | "backup"} role */
function demandsOn(edge, role) {
  return data.demands.flatMap(({ [role]: path }, demand) =>
    (path?.segments ?? [])
      .filter(({ edges }) => edges.includes(edge))
      .map(({ slots }) => [demandButton(demand), counted(slots, "slot")]),
  );
}

/** @param {number} edge @returns {Child[]} */
function loadPart(edge) {
  const { link, active, spare, occupied, unshared, worstFailure, litFibres } = data.edges[edge];
  const { fibres, capacity } = data.links[link];
  const way = data.oneWay ? `, ${endsText(data.edges[edge], "→")}` : "";
  /** @type {[string, Maybe][]} */
  const slots = [
    ["Active", active],
    ["Spare", spare],
    ["Occupied by shared backups", occupied],
    ["Spare without sharing", unshared],
    ["Capacity", capacity],
  ];
  return [
    ...listing(
      `Slots${way}`,
      slots.flatMap(([name, count]) => (count === null ? [] : [[name, figure(count)]])),
    ),
    hasFibres && paragraph(`${counted(litFibres, "fibre")} lit${fibres === null ? "" : `, of ${fibres}`}.`),
    worstFailure === null
      ? paragraph("No failure needs spare on it.")
      : paragraph("Its spare is set by the failure of ", failureButton(worstFailure), "."),
    ...listing(`Active paths${way}`, demandsOn(edge, "active")),
    ...listing(`Backup paths${way}`, demandsOn(edge, "backup")),
  ];
}

/** @param {number} e @returns {Child[]} */
function linkPanel(e) {
  const { id, km } = data.links[e];
  const srlgs = data.failures.flatMap(({ kind, links }, f) =>
    kind === "srlg" && links.includes(e) ? [f] : [],
  );
  return [
    ...heading(
      `Link ${linkName(e)}`,
      id !== linkName(e) && `id ${id}`,
      endsText(data.links[e], data.oneWay ? "⇄" : "to"),
      `${figure(km)} km`,
    ),
    ...data.violations.filter(({ link }) => link === e).map(({ message }) => problem(message)),
    srlgs.length > 0 && oneTabStop(paragraph("It is in ", ...withCommas(srlgs.map(failureButton)), ".")),
    paragraph(pickButton("Fail this link", { failure: e })),
    ...edgesOf[e].flatMap(loadPart),
  ];
}

/** The fullest first. @param {Outage} failure */
function spareRows(failure) {
  /** @param {[number, number]} taken */
  const part = ([edge, slots]) => slots / Math.max(data.edges[edge].spare, 0.5);
  return [...failure.spareTaken]
    .sort((a, b) => part(b) - part(a))
    .map((taken) => [
      edgeButton(taken[0]),
      bar([["shared", Math.min(1, part(taken))]]),
      `${figure(taken[1])} of ${figure(data.edges[taken[0]].spare)}`,
    ]);
}

/** @param {Picked} picked @param {Outage} outage @returns {Child[]} */
function failurePanel(picked, outage) {
  const { guarded, links, switched, lost, blocked, ended } = outage;
  const isPair = picked.second !== undefined;
  const isLink = !isPair && data.failures[picked.failure ?? 0].kind === "link";
  /** @param {number} demand */
  const row = (demand) => [demandButton(demand), `${figure(data.demands[demand].gbps)} Gb/s`];
  const down = downIn(outage);
  return [
    ...heading(
      `If ${outageName(picked)} ${isPair ? "fail" : "fails"}`,
      `${counted(switched.length, "demand")} switched (${figure(switchedGbps(outage))} Gb/s)`,
      `${figure(down.length)} lost${down.length > 0 ? ` (${figure(gbpsOf(down))} Gb/s)` : ""}`,
      ended.length > 0 && `${figure(ended.length)} of them ending there`,
    ),
    !guarded && problem("The scenario does not ask for protection against node failures."),
    data.oneWay && paragraph("A link is cut in both directions."),
    !isLink &&
      links.length > 0 &&
      oneTabStop(paragraph(isPair ? "They cut " : "It cuts ", ...withCommas(links.map(linkButton)), ".")),
    !isPair && aside("To fail a second link, node or SRLG, choose it under “then”, or Shift-click it."),
    ...listing("Lost: no whole path", lost.filter((d) => !blocked.includes(d)).map(row)),
    ...listing("Lost: the backup is taken", blocked.map(row)),
    ...listing("Lost: it ends at the node", ended.map(row)),
    ...listing("Spare slots taken", spareRows(outage)),
    ...listing("Switched to backup (pick one to see where)", switched.map(row)),
  ];
}

/** @param {Picked} picked */
function panelFor(picked) {
  if (picked.demand !== undefined) return demandPanel(picked.demand, picked);
  if (picked.link !== undefined) return linkPanel(picked.link);
  const outage = outageOf(picked);
  return outage ? failurePanel(picked, outage) : overviewPanel();
}

export function setUpPanel() {
  onPick((picked) => {
    fill(byId("panel"), panelFor(picked));
    byId("panel").scrollTop = 0;
  });
}
