import { byId } from "../dom.js";
import { counted, percent, whole } from "../format.js";

/** @type {ForecastData} */
export const forecast = JSON.parse(byId("data").textContent ?? "");

export const years = forecast.years.map(({ year }) => year);
export const lastYear = years[years.length - 1];

const C_BAND_SLOTS = 384;

/** @param {LinkOutlook} link @param {number} year */
export const stateIn = (link, year) => link.years.find((state) => state.year === year);

/** A link with no limit is held against a C band. @param {LinkInYear} state */
export const fullness = (state) => state.used_slots / (state.slots ?? C_BAND_SLOTS);

export const hasNoLimit = forecast.links.some((link) => link.years.some((state) => state.slots === null));

/** @type {Legend} */
export const FULLNESS_LEGEND = [
  ["idle", "under 25% full"],
  ["dedicated", "25 to 50%"],
  ["active", "50 to 75%"],
  ["spare", "75% or more"],
  ["fault", "has run out"],
];

/** @param {LinkOutlook} link @param {LinkInYear} state */
export function colourOf(link, state) {
  const hasRunOut = link.runs_out_in !== null && link.runs_out_in <= state.year;
  return FULLNESS_LEGEND[hasRunOut ? 4 : Math.min(3, Math.floor(4 * fullness(state)))][0];
}

/** @param {LinkOutlook} link @param {LinkInYear} state */
export const stateText = (link, state) =>
  `${link.id} in ${state.year}: ${percent(fullness(state))} full, with ${whole(state.used_slots)} slots on ${counted(state.lit_fibres, "fibre")}`;
