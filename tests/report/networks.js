// Scenarios that several tests use.

const ends = ["B", "C", "D"];

/** Three demands that each have a link of their own: the backups share the trunk. */
export const fan = {
  network: {
    links: [
      { id: "trunk", from: "A", to: "H", km: 150 },
      ...ends.flatMap((to) => [
        { id: `to-${to}`, from: "A", to, km: 200 },
        { id: `hub-${to}`, from: "H", to, km: 100 },
      ]),
    ],
  },
  demands: ends.map((to, i) => ({ id: `A${to}`, from: "A", to, gbps: 400 + 100 * i })),
};

/** Links of 100 km from each node to the next. @param {string[]} nodes */
export const ring = (nodes) => nodes.map((from, i) => ({ from, to: nodes[(i + 1) % nodes.length], km: 100 }));
