// The corridors and disasters, where they are on the map.
import { data } from "./data.js";
import { figure } from "./format.js";
import { failureName } from "./names.js";

/** @param {Place} place */
export const isCorridor = (place) => place.kind === "corridor";

/** A corridor's stretches, or the rim of a disaster's disk. @param {Place} place @returns {Point[][]} */
export function outlineOf(place) {
  if (isCorridor(place)) return place.stretches;
  const kmInADegree = 111.2;
  const disk = d3
    .geoCircle()
    .center(place.at)
    .radius(place.km / kmInADegree);
  return /** @type {Point[][]} */ (disk().coordinates);
}

/** @param {Place} place */
export function placeTitle(place) {
  const { links } = data.failures[place.failure];
  const size = isCorridor(place)
    ? `share ${figure(place.km)} km`
    : `lie within ${figure(place.km)} km of one point`;
  return `${failureName(place.failure)}: ${links.length} links ${size}; click to fail it`;
}
