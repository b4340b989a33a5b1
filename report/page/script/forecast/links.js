// A row for each link, with how full it is in each year. Those that fill first come first.
import { byId, cssColour, element, fill } from "../dom.js";
import { percent } from "../format.js";
import { colourOf, forecast, fullness, hasNoLimit, lastYear, stateIn, stateText, years } from "./data.js";

/** @param {LinkOutlook} link @param {number} year */
function yearCell(link, year) {
  const state = stateIn(link, year);
  if (!state) return element("td", { class: "quiet" }, ["–"]);
  const colour = colourOf(link, state);
  const attributes = {
    style: `background: ${cssColour(colour)}`,
    class: colour === "active" || colour === "fault" ? "dark" : "",
    title: stateText(link, state),
  };
  return element("td", attributes, [
    percent(fullness(state)),
    state.lit_fibres > 1 && ` ×${state.lit_fibres}`,
  ]);
}

/** @param {LinkOutlook} link */
function outlookText({ lights_fibre_in: fibre, runs_out_in: out }) {
  const events = [fibre !== null && `${fibre}: new fibre`, out !== null && `${out}: runs out`];
  return events.filter(Boolean).join("; ");
}

export function showLinks() {
  const fullest = (/** @type {LinkOutlook} */ link) => d3.max(link.years, fullness) ?? 0;
  const fills = (/** @type {LinkOutlook} */ link) => link.fills_in ?? lastYear + 1;
  const links = [...forecast.links].sort((a, b) => fills(a) - fills(b) || fullest(b) - fullest(a));
  const headings = ["Link", "Fills", ...years].map((text) => element("th", { scope: "col" }, [String(text)]));
  const rows = links.map((link) =>
    element("tr", {}, [
      element("th", { scope: "row" }, [link.id]),
      element("td", {}, [outlookText(link) || element("span", { class: "quiet" }, ["not yet"])]),
      ...years.map((year) => yearCell(link, year)),
    ]),
  );
  fill(byId("links"), [element("thead", {}, [element("tr", {}, headings)]), element("tbody", {}, rows)]);
  fill(byId("links-caption"), [
    "Slots in use, of all its fibres; ×2 is two lit fibres. ",
    hasNoLimit && "A link with no limit never fills, and is shown against 384 slots.",
  ]);
}
