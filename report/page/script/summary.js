// The top of the page: the verdict, the figures, and what needs attention.
import { busiestLoad, data, failuresOfKind, hasFibres, loadOf, marginOf, objectiveName } from "./data.js";
import { byId, element, fill } from "./dom.js";
import { counted, decibels, figure, percent, whole } from "./format.js";
import { oneTabStop } from "./keyboard.js";
import { demandButton } from "./lists.js";
import { failureName } from "./names.js";
import { pickButton } from "./picking.js";
import { onPrint } from "./printing.js";

/** @param {string} title @param {string} value @param {string} remark */
function tile(title, value, remark) {
  return element("div", {}, [
    element("dt", {}, [title]),
    element("dd", { class: "value" }, [value]),
    element("dd", { class: "quiet" }, [remark]),
  ]);
}

/** @param {number} value */
const headline = (value) => (value < 100_000 ? figure(value) : whole(value));

const currency = data.bill?.currency ?? "";

/** @param {number} value */
const money = (value) => (currency ? `${headline(value)} ${currency}` : headline(value));

/** @param {number} value */
const asObjective = (value) => (data.totals.minimize === "width" ? headline(value) : money(value));

/** Follows each claim about other plans. */
const packingScope = data.totals.boundScope === "packing" ? " with this packing" : "";

function boundTiles() {
  const { bound, objective, status } = data.totals;
  if (bound === null)
    return [tile("Lower bound", "–", "the plan states none"), tile("Gap", "–", "needs a bound")];
  if (data.violations.length > 0) {
    return [
      tile("Lower bound", asObjective(bound), "as the plan states"),
      tile("Gap", "–", "needs a valid plan"),
    ];
  }
  const gap = objective > 0 ? Math.max(0, (objective - bound) / objective) : 0;
  const shown = gap > 0 && gap < 1e-4 && status !== "optimal" ? "< 0.01%" : percent(gap, 2);
  return [
    tile(
      "Lower bound",
      asObjective(bound),
      `on the ${objectiveName} of any ${data.changes || data.unserved?.demands.length ? "such " : ""}plan${packingScope}`,
    ),
    tile(
      "Gap",
      shown,
      (status === "optimal" ? "proven optimal" : "at most this far from optimal") + packingScope,
    ),
  ];
}

/** The width is of one fibre, so a load beside it must say how many it has. */
function busiestText() {
  const lit = data.edges.find((edge) => loadOf(edge) === busiestLoad)?.litFibres ?? 0;
  return `busiest link: ${figure(busiestLoad)}${data.oneWay ? " one way" : ""}${lit > 1 ? ` on ${lit} fibres` : ""}`;
}

/** By objective. @returns {Record<Totals["minimize"], Child>} */
function objectiveTiles() {
  const { cost, occupiedCost, width, activeSlotKm } = data.totals;
  const busiest = busiestText();
  return {
    cost: tile("Cost", money(cost), `${whole(activeSlotKm)} active slot-km`),
    occupied:
      occupiedCost !== null && tile("Occupied cost", money(occupiedCost), "with the slots really held"),
    width:
      width === null
        ? tile("Width", "–", `no slots assigned; ${busiest}`)
        : tile("Width", counted(width, "slot"), hasFibres ? `of one fibre; ${busiest}` : busiest),
  };
}

/** @param {Unserved} unserved */
function servedTile({ servedGbps, gbps, demands }) {
  const share = gbps > 0 ? servedGbps / (servedGbps + gbps) : 1 - demands.length / data.demands.length;
  // Rounding must not hide that something is left out.
  const shown = percent(demands.length > 0 ? Math.min(share, 0.999) : share, 1);
  return tile("Served", shown, `${whole(servedGbps)} of ${whole(servedGbps + gbps)} Gb/s`);
}

function opticsTiles() {
  const [active, spare] = [
    d3.sum(data.transceivers, (own) => own.active),
    d3.sum(data.transceivers, (own) => own.spare),
  ];
  const margin = d3.min(data.demands, marginOf);
  return [
    data.transceivers.length > 0 &&
      tile("Transceivers", figure(active + spare), `${figure(spare)} of them spare`),
    margin !== undefined && tile("Least margin", decibels(margin), "of GSNR over the OSNR needed"),
  ];
}

/** @param {Bill} bill */
function billTiles({ spend, watts }) {
  return [
    spend !== null && tile("To buy", money(spend), "beyond what is installed"),
    watts !== null && tile("Power", `${whole(watts)} W`, "of the transceivers that state it"),
  ];
}

function savingTile() {
  const { savedFraction, litSavedFraction } = data.totals;
  const share = percent(litSavedFraction ?? savedFraction, 1);
  if (data.bill && currency)
    return tile("Sharing saves", money(data.bill.saved), `${share} of the cost with dedicated backups`);
  const remark = litSavedFraction === null ? "as counted" : `as lit; ${percent(savedFraction, 1)} as counted`;
  return tile("Sharing saves", share, remark);
}

function tiles() {
  const { minimize, fibreKm, spareSlotKm, occupiedSlotKm } = data.totals;
  const bought = [...(data.bill ? billTiles(data.bill) : []), savingTile()];
  const { [minimize]: objective, ...others } = objectiveTiles();
  return [
    objective,
    ...(currency ? bought : []),
    ...boundTiles(),
    data.unserved && servedTile(data.unserved),
    ...Object.values(others),
    ...opticsTiles(),
    fibreKm !== null &&
      tile(
        "Lit fibre",
        `${whole(fibreKm)} km`,
        counted(
          d3.sum(data.edges, (edge) => edge.litFibres),
          "fibre",
        ),
      ),
    tile(
      "Spare slot-km",
      whole(spareSlotKm),
      occupiedSlotKm === null ? "as counted" : `backups occupy ${whole(occupiedSlotKm)}`,
    ),
    ...(currency ? [] : bought),
  ];
}

/** @param {string} id @param {string} title @param {Child[][]} items @param {boolean} open */
function alertBox(id, title, items, open) {
  if (items.length === 0) return null;
  const list = element(
    "ul",
    {},
    items.map((item) => element("li", {}, item)),
  );
  const box = element("details", { id, class: "alert" }, [element("summary", {}, [title]), oneTabStop(list)]);
  box.open = open;
  let wasOpen = open;
  onPrint((printing) => ([box.open, wasOpen] = [printing || wasOpen, box.open]));
  return box;
}

/** @param {Violation} violation @returns {Child[]} */
function violationItem({ rule, message, demands, link }) {
  const text = `[${rule}] ${message}`;
  if (demands.length > 0) return [pickButton(text, { demand: demands[0] })];
  return [link === null ? text : pickButton(text, { link })];
}

/** @returns {Child[][]} */
function exposedItems() {
  return data.demands.flatMap(({ exposedTo }, demand) => {
    const risks = exposedTo.map(failureName).join(", ");
    return risks ? [[demandButton(demand), ` goes down with ${risks}`]] : [];
  });
}

/** @param {Unserved} unserved */
function unservedBox({ demands, weight, bound }) {
  const least = bound === null ? "" : `; no plan${packingScope} leaves less than ${figure(bound)}`;
  const items = demands.map((demand) => {
    const { reason } = data.demands[demand];
    return [demandButton(demand), reason && `: ${reason}`];
  });
  return alertBox(
    "unserved",
    `${counted(demands.length, "demand")} unserved, with a weight of ${figure(weight)}${least}`,
    items,
    false,
  );
}

/** @param {Changes} changes */
function changesBox({ added, moved, released }) {
  /** @param {number[]} demands @param {string} change */
  const items = (demands, change) => demands.map((demand) => [demandButton(demand), change]);
  const all = [
    ...items(moved, " has moved"),
    ...items(added, " is added"),
    ...released.map((id) => [`${id} is released`]),
  ];
  const title = `Changes: ${figure(added.length)} added, ${figure(released.length)} released, ${figure(moved.length)} moved`;
  return alertBox(
    "changes",
    title,
    all.length > 0 ? all : [["All that is in service stays as it is."]],
    false,
  );
}

function aboutText() {
  const parts = [
    counted(data.nodes.length, "node"),
    counted(data.links.length, "link"),
    counted(failuresOfKind("srlg").length, "SRLG"),
    counted(data.demands.length, "demand"),
  ];
  const unprotected = data.demands.filter((demand) => demand.protection === "none").length;
  if (unprotected > 0) parts.push(`${figure(unprotected)} with protection none`);
  if (data.oneWay) parts.push("one-way traffic");
  if (data.method) parts.push(`method ${data.method}`);
  if (data.seconds !== null) parts.push(`${figure(data.seconds)} s`);
  return parts.join(" · ");
}

export function showSummary() {
  document.title = `${data.name} · eonplan report`;
  byId("name").textContent = data.name;
  byId("about").textContent = aboutText();
  byId("made-by").textContent = `Made by eonplan ${data.version}.`;
  const broken = data.violations.length;
  byId("verdict").textContent = broken ? `✕ Invalid plan: ${counted(broken, "violation")}` : "✓ Valid plan";
  byId("verdict").classList.toggle("invalid", broken > 0);
  fill(byId("figures"), tiles());
  const exposed = exposedItems();
  fill(byId("alerts"), [
    alertBox("violations", counted(broken, "violation"), data.violations.map(violationItem), true),
    data.unserved && unservedBox(data.unserved),
    data.changes && changesBox(data.changes),
    alertBox(
      "exposed",
      `${counted(exposed.length, "demand")} left exposed to unavoidable risks`,
      exposed,
      true,
    ),
    alertBox(
      "notes",
      `${counted(data.notes.length, "note")} in the plan`,
      data.notes.map((note) => [note]),
      false,
    ),
  ]);
}
