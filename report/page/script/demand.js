// The panel of a demand: its paths, and what becomes of it in the failure that is picked.
import { changeOf, data } from "./data.js";
import { element, swatch } from "./dom.js";
import { capitalised, counted, decibels, figure, minutes, percent, slotRange } from "./format.js";
import {
  edgeButton,
  demandButton,
  failureButton,
  heading,
  linkButton,
  listing,
  paragraph,
  problem,
  withCommas,
} from "./lists.js";
import { oneTabStop } from "./keyboard.js";
import { demandName, endsText, failureName, linkName, nodeName, outageName } from "./names.js";
import { pickButton } from "./picking.js";
import { fateOf, isDown, outageOf, rivalsOf } from "./replay.js";

/** @type {Record<Fate, string>} */
const FATE_TEXTS = {
  unserved: "It is not served in any case.",
  untouched: "Up: its active path is whole.",
  switched: "Up: it has switched to its backup.",
  ended: "Down: it ends at the failed node.",
  unprotected: "Down: its active path is cut, and it has no backup.",
  cut: "Down: its active path and its backup are both cut.",
  blocked: "Down: its active path is cut, and its backup is taken.",
};

/** @param {number[]} places Links and nodes, as failures. */
function placesText(places) {
  const [place] = places;
  const first =
    data.failures[place].kind === "link" ? `on ${linkName(place)}` : `transceivers of ${failureName(place)}`;
  return places.length > 1 ? `${first} and ${places.length - 1} more` : first;
}

/** @param {number} d @param {Picked} picked @returns {Child[]} */
function fatePart(d, picked) {
  const outage = outageOf(picked);
  if (!outage) return [];
  const fate = fateOf(d, outage);
  const cuts = (data.demands[d].backup?.links ?? []).filter((e) => outage.links.includes(e));
  return [
    element("div", { id: "fate", class: isDown(fate) ? "down" : "" }, [
      paragraph(`If ${outageName(picked)} ${picked.second === undefined ? "fails" : "fail"}`),
      paragraph(element("strong", {}, [FATE_TEXTS[fate]])),
      fate === "untouched" &&
        cuts.length > 0 &&
        paragraph("Its backup is cut at ", ...withCommas(cuts.map(linkButton)), "."),
      ...listing(
        "What it needs is held by",
        rivalsOf(d, outage).map(({ demand, places }) => [demandButton(demand), placesText(places)]),
      ),
      paragraph(pickButton("← All that this failure does", { demand: undefined })),
    ]),
  ];
}

/** @param {Segment} segment @param {number} place @param {Segment[]} all @returns {Child[]} */
function segmentPart(
  { links, edges, fibres, km, modulation, slots, firstSlot, centreThz, gsnr, margin, to },
  place,
  all,
) {
  const facts = [`${figure(km)} km`, modulation, counted(slots, "slot")];
  const centre = centreThz === null ? "" : `, centred on ${Number(centreThz.toFixed(6))} THz`;
  const hops = links.map((e, i) =>
    element("span", {}, [
      edgeButton(edges[i]),
      data.links[e].fibres !== 1 && firstSlot !== null && ` (fibre ${fibres[i]})`,
    ]),
  );
  return [
    paragraph(facts.join(" · ")),
    firstSlot !== null && paragraph(capitalised(slotRange(firstSlot, slots)), centre),
    gsnr !== null && margin !== null && paragraph(`GSNR ${decibels(gsnr)}, a margin of ${decibels(margin)}`),
    paragraph("Over ", ...withCommas(hops)),
    place + 1 < all.length &&
      to !== null &&
      paragraph(element("strong", {}, [`Regenerated at ${nodeName(to)}`])),
  ];
}

/** @param {string} title @param {string} colour @param {Lightpath | null} path @returns {Child[]} */
function pathPart(title, colour, path) {
  const home = path?.home ?? null;
  const top = element("h3", {}, [swatch(colour), home === null ? title : `${title}, to ${nodeName(home)}`]);
  return [
    top,
    path ? oneTabStop(element("div", {}, path.segments.flatMap(segmentPart))) : paragraph("None."),
  ];
}

/** @param {number} d @returns {Child[]} */
function contractPart(d) {
  const { via, diverse = [] } = data.demands[d];
  const groupPart = (/** @type {string} */ group) => {
    const others = data.demands.flatMap((one, i) => (i !== d && one.diverse?.includes(group) ? [i] : []));
    return others.length > 0
      ? paragraph(`Diverse group ${group}, with `, ...withCommas(others.map((i) => demandButton(i))))
      : paragraph(`Diverse group ${group}, with no other member`);
  };
  return [
    via !== undefined && paragraph("Via ", ...withCommas(via.map(failureButton))),
    ...diverse.map(groupPart),
  ];
}

/** @param {number} d @returns {Child[]} */
function downtimePart(d) {
  const downtime = data.downtime?.demands[d];
  if (!downtime) return [];
  const { contention, availability, target, mayMiss } = downtime;
  const cause = contention > 0 ? `, ${minutes(contention)} of them because its backup is taken` : "";
  return [
    element("h3", {}, ["Downtime"]),
    paragraph(`${minutes(downtime.minutes)} minutes a year${cause}. Available ${percent(availability, 6)}.`),
    mayMiss && problem(`That does not assure its min_availability of ${target}.`),
  ];
}

/** @param {number} d @param {Picked} picked @returns {Child[]} */
export function demandPanel(d, picked) {
  const { id, gbps, protection, askedProtection, active, backup, exposedTo, reason, carries } =
    data.demands[d];
  return [
    ...heading(
      `Demand ${demandName(d)}`,
      id !== demandName(d) && `id ${id}`,
      endsText(data.demands[d]) + (data.oneWay ? ", one way" : ""),
      `${figure(gbps)} Gb/s`,
      `protection ${protection}` + (askedProtection ? `, as ${askedProtection} would miss its target` : ""),
      changeOf(d),
    ),
    ...fatePart(d, picked),
    ...data.violations.filter(({ demands }) => demands.includes(d)).map(({ message }) => problem(message)),
    !active && reason !== "" && problem(`Unserved: ${reason}`),
    exposedTo.length > 0 && paragraph("Exposed to ", ...withCommas(exposedTo.map(failureButton))),
    ...contractPart(d),
    ...pathPart("Active path", "active", active),
    ...pathPart("Backup path", "spare", backup),
    carries.length > 0 && element("h3", {}, [counted(carries.length, "service")]),
    carries.length > 0 && paragraph(carries.join(", ")),
    ...downtimePart(d),
  ];
}
