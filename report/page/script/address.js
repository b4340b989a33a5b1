// What is picked stands in the address, by ids, so that a view can be reloaded and mailed.
import { data } from "./data.js";
import { byId } from "./dom.js";
import { onPick, pickOnly } from "./picking.js";

/** As `validate --fail` names them. */
const riskIds = data.failures.map(({ kind, id }) => `${kind}:${id}`);

/** @type {{kind: keyof Picked, key: string, ids: string[]}[]} */
const ADDRESS_PARTS = [
  { kind: "demand", key: "demand", ids: data.demands.map(({ id }) => id) },
  { kind: "link", key: "link", ids: data.links.map(({ id }) => id) },
  { kind: "failure", key: "fail", ids: riskIds },
  { kind: "second", key: "then", ids: riskIds },
];

/** @param {Picked} picked */
function writeAddress(picked) {
  const parts = ADDRESS_PARTS.flatMap(({ kind, key, ids }) => {
    const index = picked[kind];
    return index === undefined ? [] : [`${key}=${encodeURIComponent(ids[index]).replaceAll("%3A", ":")}`];
  });
  byId("unknown").hidden = true;
  try {
    history.replaceState(null, "", location.href.split("#")[0] + (parts.length ? `#${parts.join("&")}` : ""));
  } catch {
    // A notebook's frame has no address of its own.
  }
}

function followAddress() {
  const stated = new URLSearchParams(location.hash.slice(1));
  /** @type {Picked} */
  const picked = {};
  const unknown = [];
  for (const { kind, key, ids } of ADDRESS_PARTS) {
    const id = stated.get(key);
    if (id === null) continue;
    if (ids.includes(id)) picked[kind] = ids.indexOf(id);
    else unknown.push(`${key}=${id}`);
  }
  const { demand, link, failure, second } = picked;
  if (failure !== undefined) pickOnly({ demand, failure, second: second === failure ? undefined : second });
  else pickOnly(demand === undefined ? { link } : { demand });
  byId("unknown").textContent = `The address has ${unknown.join(" and ")}, which this plan does not know.`;
  byId("unknown").hidden = unknown.length === 0;
}

/** Makes the first pick, so it comes after all that follow picks. */
export function setUpAddress() {
  onPick(writeAddress);
  addEventListener("hashchange", followAddress);
  followAddress();
}
