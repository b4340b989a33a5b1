import {
  changeOf,
  data,
  downIn,
  failureOfNode,
  hasFibres,
  loadOf,
  marginOf,
  switchedGbps,
  violatedDemands,
  violatedLinks,
} from "./data.js";
import { byId } from "./dom.js";
import { decibels, minutes, percent } from "./format.js";
import { edgeName, demandName, failureName, homesText, isNamedByEnds, linkName, nodeName } from "./names.js";
import { namesByEnds } from "./search.js";
import { Table } from "./table.js";

/** @param {Lightpath | null} path @param {"modulation" | "slots" | "firstSlot"} key */
const valuesIn = (path, key) => [...new Set(path?.segments.map((segment) => segment[key]))];

/** The one or two values that its segments have; the panel has room for more. @type {(...args: Parameters<typeof valuesIn>) => string | Maybe} */
function ofSegments(path, key) {
  const values = valuesIn(path, key);
  if (values.length > 2) return "various";
  return values.length === 2 ? values.join(" / ") : (values[0] ?? null);
}

/** @param {"active" | "backup"} role @param {string} title @returns {Column<Demand>[]} */
const pathColumns = (role, title) => [
  { title: `${title} km`, value: (demand) => demand[role]?.km ?? null },
  { title: "Modulation", value: (demand) => ofSegments(demand[role], "modulation") },
  { title: "Slots", value: (demand) => ofSegments(demand[role], "slots") },
  { title: "First slot", value: (demand) => ofSegments(demand[role], "firstSlot") },
];

const hasPriorities = data.demands.some((demand) => demand.priority !== 1);

const demandsRenamed = data.demands.some(({ id }, d) => id !== demandName(d));
const linksRenamed = data.links.some(({ id }, e) => id !== linkName(e));

/** None if every row's name tells its ends. @param {(Demand | Link)[]} items @returns {Column<Demand | Edge>[]} */
const endColumns = (items) =>
  items.every(isNamedByEnds)
    ? []
    : [
        { title: "From", value: (item) => nodeName(item.from) },
        { title: "To", value: homesText },
      ];

/** @type {Column<Demand>[]} */
const DEMAND_COLUMNS = [
  { title: "Demand", value: (_, d) => demandName(d) },
  { title: "Id", value: (demand) => (demandsRenamed ? demand.id : null) },
  ...endColumns(data.demands),
  { title: "Gb/s", value: (demand) => demand.gbps },
  {
    title: "Protection",
    value: (demand) => demand.protection + (demand.exposedTo.length > 0 ? ", exposed" : ""),
  },
  { title: "Min/year down", value: (_, d) => data.downtime?.demands[d]?.minutes ?? null, show: minutes },
  { title: "Priority", value: (demand) => (hasPriorities ? demand.priority : null) },
  { title: "State", value: (demand, d) => (demand.active || !data.unserved ? changeOf(d) : "unserved") },
  { title: "Margin", value: marginOf, show: decibels },
  ...pathColumns("active", "Active"),
  ...pathColumns("backup", "Backup"),
];

/** @param {Edge} edge */
const linkOf = (edge) => data.links[edge.link];

/** @type {Column<Edge>[]} */
const LINK_COLUMNS = [
  { title: "Link", value: (_, edge) => edgeName(edge) },
  { title: "Id", value: (edge) => (linksRenamed ? linkOf(edge).id : null) },
  ...endColumns(data.links),
  { title: "km", value: (edge) => linkOf(edge).km },
  { title: "Active", value: (edge) => edge.active },
  { title: "Spare", value: (edge) => edge.spare },
  { title: "Total", value: loadOf },
  { title: "Backups occupy", value: (edge) => edge.occupied },
  { title: "Fibres lit", value: (edge) => (hasFibres ? edge.litFibres : null) },
  { title: "Capacity", value: (edge) => linkOf(edge).capacity },
  {
    title: "Full",
    value: (edge) => {
      const { capacity } = linkOf(edge);
      return capacity ? loadOf(edge) / capacity : null;
    },
    show: percent,
  },
  {
    title: "Spare set by",
    value: ({ worstFailure }) => (worstFailure === null ? null : failureName(worstFailure)),
  },
];

/** @param {BillRow} row */
function placeName({ node, link }) {
  if (node !== null) return nodeName(node);
  return link === null ? "all" : linkName(link);
}

/** @param {BillRow} row @returns {Picked} */
function placePicked({ node, link }) {
  if (node !== null) return { failure: failureOfNode(node) };
  return link === null ? {} : { link };
}

/** @type {Column<BillRow>[]} */
const BILL_COLUMNS = [
  { title: "Place", value: placeName },
  { title: "Item", value: (row) => row.item },
  { title: "Quantity", value: (row) => row.quantity },
  { title: "Unit price", value: (row) => row.unitPrice },
  { title: "Total", value: (row) => row.total },
  { title: "Watts", value: (row) => row.watts },
  { title: "Installed", value: (row) => row.installed },
  { title: "To buy", value: (row) => row.toBuy },
];

/** @type {Column<Transceivers>[]} */
const NODE_COLUMNS = [
  { title: "Node", value: (_, node) => nodeName(node) },
  { title: "Active", value: (own) => own.active },
  { title: "Spare", value: (own) => own.spare },
  { title: "Total", value: (own) => own.active + own.spare },
  { title: "Paths regenerated", value: (own) => own.regenerations },
];

/** @type {Column<Failure>[]} */
const FAILURE_COLUMNS = [
  { title: "Risk", value: (_, f) => failureName(f) },
  { title: "Links cut", value: (failure) => failure.links.length },
  { title: "Demands switched", value: (failure) => failure.switched.length },
  { title: "Gb/s switched", value: switchedGbps },
  { title: "Demands lost", value: (failure) => downIn(failure).length },
  { title: "Of those, ending there", value: (failure) => failure.ended.length },
  {
    title: "Links giving spare",
    value: ({ spareTaken }) => new Set(spareTaken.map(([edge]) => data.edges[edge].link)).size,
  },
  { title: "Planned for", value: (failure) => (failure.guarded ? "yes" : "no") },
];

export function showTables() {
  byId("bill").hidden = !data.bill;
  new Table({
    id: "bill",
    title: data.bill?.currency ? `Bill, in ${data.bill.currency}` : "Bill",
    rows: data.bill?.rows ?? [],
    columns: BILL_COLUMNS,
    picks: placePicked,
    otherNames: ({ node }) => (node === null ? "" : data.nodes[node].id),
  });
  new Table({
    id: "demands",
    title: "Demands",
    rows: data.demands,
    columns: DEMAND_COLUMNS,
    picks: (_, demand) => ({ demand }),
    otherNames: (demand) =>
      [
        namesByEnds(demand, data.oneWay),
        ...demand.carries,
        ...[demand.active, demand.backup].flatMap((path) => valuesIn(path, "modulation")),
      ].join(" "),
    isViolated: (_, d) => violatedDemands.has(d),
  });
  new Table({
    id: "links",
    title: data.oneWay ? "Links, by direction" : "Links",
    rows: data.edges,
    columns: LINK_COLUMNS,
    picks: ({ link }) => ({ link }),
    otherNames: (edge) => namesByEnds(linkOf(edge), false),
    isViolated: ({ link }) => violatedLinks.has(link),
  });
  byId("nodes").hidden = data.transceivers.length === 0;
  new Table({
    id: "nodes",
    title: "Transceivers",
    rows: data.transceivers,
    columns: NODE_COLUMNS,
    picks: (_, node) => ({ failure: failureOfNode(node) }),
    otherNames: (_, node) => data.nodes[node].id,
  });
  new Table({
    id: "failures",
    title: "Failures",
    rows: data.failures,
    columns: FAILURE_COLUMNS,
    picks: (_, failure) => ({ failure }),
    otherNames: ({ kind, id }, f) => (kind === "link" ? `${id} ${namesByEnds(data.links[f], false)}` : id),
  });
}
