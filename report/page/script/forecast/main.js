import { byId, element, fill } from "../dom.js";
import { counted, figure, whole } from "../format.js";
import { showBars } from "./bars.js";
import { forecast, hasNoLimit, lastYear, years } from "./data.js";
import { showLinks } from "./links.js";
import { showMap } from "./map.js";

const ITEM_COLOURS = ["active", "dedicated", "spare", "shared", "regenerator", "srlg"];

/** @param {string} title @param {string} value @param {string} remark */
const figureTile = (title, value, remark) =>
  element("div", {}, [
    element("dt", {}, [title]),
    element("dd", { class: "value" }, [value]),
    element("dd", { class: "quiet" }, [remark]),
  ]);

function fillTile() {
  const filled = forecast.links.filter((link) => link.fills_in !== null);
  const first = d3.min(filled, (link) => link.fills_in);
  if (first === undefined)
    return figureTile("First link fills", "none", hasNoLimit ? "slots have no limit" : `by ${lastYear}`);
  return figureTile(
    "First link fills",
    String(first),
    `${filled.length} of ${counted(forecast.links.length, "link")} by ${lastYear}`,
  );
}

function showFigures() {
  const [first, last] = [forecast.years[0], forecast.years[years.length - 1]];
  const money = (/** @type {number} */ amount) => `${whole(amount)} ${forecast.currency ?? ""}`.trim();
  fill(byId("figures"), [
    figureTile(`Spend to ${lastYear}`, money(forecast.spend), `${money(first.spend)} of it in ${first.year}`),
    figureTile(
      `Traffic in ${lastYear}`,
      `${whole(last.gbps)} Gb/s`,
      `from ${whole(first.gbps)} in ${first.year}`,
    ),
    fillTile(),
    last.unserved_gbps > 0 &&
      figureTile(`Unserved in ${lastYear}`, `${whole(last.unserved_gbps)} Gb/s`, "is left out"),
    last.watts !== null &&
      figureTile(`Power in ${lastYear}`, `${whole(last.watts)} W`, "of the transceivers"),
  ]);
}

function showHeader() {
  document.title = `${forecast.scenario}: forecast`;
  fill(byId("name"), [`${forecast.scenario}, ${forecast.from} to ${forecast.to}`]);
  const change = `${forecast.growth > 1 ? "grows" : "falls"} by ${figure(100 * Math.abs(forecast.growth - 1))}% a year`;
  fill(byId("about"), [`Traffic ${forecast.growth === 1 ? "is as ordered, with no growth" : change}`]);
  const short = forecast.years.find((year) => year.unserved_gbps > 0);
  const verdict = short ? `Not all traffic is served in ${short.year}` : "All traffic is served";
  fill(byId("verdict"), [forecast.complete ? verdict : `Planned only to ${lastYear}`]);
  byId("verdict").classList.toggle("invalid", !forecast.complete || short !== undefined);
}

/** The dearest items have a colour each. @returns {BarSeries[]} */
function spendSeries() {
  const spendOn = (/** @type {string[]} */ items) =>
    forecast.years.map(({ purchases }) =>
      d3.sum(purchases, ({ item, spend }) => (items.includes(item) ? spend : 0)),
    );
  const items = [...new Set(forecast.years.flatMap(({ purchases }) => purchases.map(({ item }) => item)))];
  items.sort((a, b) => d3.sum(spendOn([b])) - d3.sum(spendOn([a])));
  const others = items.splice(ITEM_COLOURS.length);
  return [
    ...items.map((name, i) => ({ name, colour: ITEM_COLOURS[i], values: spendOn([name]) })),
    { name: "other", colour: "reserved", values: spendOn(others) },
  ];
}

showHeader();
showFigures();
if (forecast.currency) fill(byId("spend-title"), [`Spend, ${forecast.currency}`]);
showBars("spend", spendSeries());
showBars("traffic", [
  { name: "served", colour: "active", values: forecast.years.map((year) => year.gbps - year.unserved_gbps) },
  { name: "unserved", colour: "fault", values: forecast.years.map((year) => year.unserved_gbps) },
]);
showMap();
showLinks();
