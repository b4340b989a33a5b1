// A second failure on top of a first, as validator/failure.cpp replays it.
import { data } from "./data.js";

/** @param {number[]} demands @returns {Outage["spareTaken"]} */
function spareTakenBy(demands) {
  const slots = data.edges.map(() => 0);
  for (const { protection, backup } of demands.map((d) => data.demands[d])) {
    if (protection !== "shared" || !backup) continue;
    for (const segment of backup.segments) for (const edge of segment.edges) slots[edge] += segment.slots;
  }
  return slots.flatMap((taken, edge) => (taken > 0 ? [[edge, taken]] : []));
}

/** @param {Outage} first @param {Outage} second @returns {Outage} */
function replayPair(first, second) {
  const cut = new Set([...first.links, ...second.links]);
  const ended = new Set([...first.ended, ...second.ended]);
  // Those that switched keep their place, and those that waited come before the newly hit.
  const queue = new Set([
    ...first.switched,
    ...first.lost,
    ...[...second.switched, ...second.lost].sort(d3.ascending),
  ]);
  const left = data.reserves.map(({ size }) => size);
  /** @type {Record<"switched" | "lost" | "blocked", number[]>} */
  const { switched, lost, blocked } = { switched: [], lost: [], blocked: [] };
  for (const d of queue) {
    if (ended.has(d)) continue;
    const { backup, claims } = data.demands[d];
    if (!backup?.links.length || backup.links.some((e) => cut.has(e))) {
      lost.push(d);
    } else if (claims.some(([reserve, amount]) => left[reserve] < amount)) {
      lost.push(d);
      blocked.push(d);
    } else {
      for (const [reserve, amount] of claims) left[reserve] -= amount;
      switched.push(d);
    }
  }
  const guarded = first.guarded && second.guarded;
  return {
    guarded,
    links: [...cut],
    switched,
    lost,
    blocked,
    ended: [...ended],
    spareTaken: spareTakenBy(switched),
  };
}

/** @param {Picked} picked @returns {Outage | undefined} */
export function outageOf({ failure, second }) {
  if (failure === undefined) return undefined;
  const first = data.failures[failure];
  return second === undefined ? first : replayPair(first, data.failures[second]);
}

/** @param {number} d @param {Outage} outage @returns {Fate} */
export function fateOf(d, { switched, lost, blocked, ended }) {
  const { active, backup } = data.demands[d];
  if (!active) return "unserved";
  if (switched.includes(d)) return "switched";
  if (ended.includes(d)) return "ended";
  if (blocked.includes(d)) return "blocked";
  if (!lost.includes(d)) return "untouched";
  return backup?.links.length ? "cut" : "unprotected";
}

/** @param {Fate} fate */
export const isDown = (fate) => fate !== "untouched" && fate !== "switched";

/** The lit backups that hold what a blocked demand needs, and where. @param {number} d @param {Outage} outage */
export function rivalsOf(d, { switched, blocked }) {
  if (!blocked.includes(d)) return [];
  const left = data.reserves.map(({ size }) => size);
  for (const [reserve, amount] of switched.flatMap((one) => data.demands[one].claims))
    left[reserve] -= amount;
  const short = data.demands[d].claims.flatMap(([reserve, amount]) =>
    left[reserve] < amount ? [reserve] : [],
  );
  return switched.flatMap((demand) => {
    const held = data.demands[demand].claims.filter(([reserve]) => short.includes(reserve));
    const places = [...new Set(held.map(([reserve]) => data.reserves[reserve].place))];
    return places.length > 0 ? [{ demand, places }] : [];
  });
}

/** The links among those places. @param {number} d @param {Outage} outage */
export const takenLinks = (d, outage) =>
  rivalsOf(d, outage).flatMap(({ places }) => places.filter((place) => place < data.links.length));
