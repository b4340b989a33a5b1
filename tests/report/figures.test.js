// Figures that a reader could take for something else.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertShows, listed, open, page, spectrumTexts, tableRows, textOf } from "./browser.js";
import { fan, ring } from "./networks.js";

/** How much of each bar of the busiest links is drawn full. */
const filledParts = () =>
  listed("Busiest links")
    .locator(".bar")
    .evaluateAll((bars) =>
      bars.map((bar) => {
        const [active, spare] = [...bar.children].map((part) => part.getBoundingClientRect().width);
        return Math.round((100 * (active + spare)) / bar.getBoundingClientRect().width);
      }),
    );

await test("a node's failure loses the demands that end there", async () => {
  await open(fan);
  const row = (await tableRows("failures")).find(({ Risk }) => Risk === "node A");
  assert.deepEqual([row?.["Demands lost"], row?.["Of those, ending there"]], ["3", "3"]);
  await page.selectOption("#pick-failure", { label: "node A" });
  await assertShows("#panel", "3 lost (1,500 Gb/s) · 3 of them ending there");
});

await test("with no capacity, no bar looks like something that fills", async () => {
  await page.click("#clear");
  assert.equal((await filledParts())[0], 100);
  assert.equal(await page.locator("#panel .bar.fills").count(), 0);
});

await test("links with unlike numbers of fibres", async (t) => {
  const links = ring(["A", "B", "C"]).map((link, i) => ({ ...link, fibres: [4, 1, 2][i] }));
  await open({
    network: { links },
    spectrum: { slots: 10, guard_slots: 0 },
    minimize: "occupied",
    demands: [
      { from: "A", to: "B", slots: 7, count: 2, protection: "none", active: ["A-B"] },
      { from: "B", to: "C", slots: 9, protection: "none", active: ["B-C"] },
    ],
  });

  await t.test("a bar is of its own link's capacity", async () => {
    assert.deepEqual(await filledParts(), [35, 90]);
    assert.match(await listed("Busiest links").innerText(), /A-B\s+14 of 40\s+B-C\s+9 of 10/);
    assert.deepEqual(
      (await tableRows("links")).map((row) => [row["Fibres lit"], row.Capacity, row.Full].join(" ")),
      ["2 40 35%", "1 10 90%", "0 20 0%"],
    );
  });

  await t.test("the width says that it is of one fibre", async () => {
    await assertShows("#figures", "of one fibre; busiest link: 14 on 2 fibres");
  });

  await t.test("the spectrum has a row for each fibre", async () => {
    const { rows } = await spectrumTexts();
    assert.deepEqual(rows, ["A-B · 0", "A-B · 1", "A-B · 2", "A-B · 3", "B-C", "C-A · 0", "C-A · 1"]);
  });
});

await test("a list that is cut says how many more tie", async () => {
  const links = ring([..."ABCDEFGHIJ"]);
  await open({
    network: { links },
    spectrum: { slots: 10, guard_slots: 0, fibres: 2 },
    demands: links.map(({ from, to }) => ({ from, to, slots: 6, count: 2, protection: "none" })),
  });
  await assertShows("#panel", "and 3 more with 2 fibres");
  await assertShows("#panel", "and 3 more with 12 slots");
  await assertShows("#downtime-demands", "and 13 more with ");
});

await test("the cost curve leaves out plans that serve less", async () => {
  await open({ ...fan, unserved: "allow" }, (plan) => {
    const { objective, lower_bound } = plan;
    plan.trace = [
      { seconds: 0, objective: lower_bound / 2, unserved_weight: 400 },
      { seconds: 1, objective: 1.2 * objective, lower_bound, unserved_weight: 0 },
      { seconds: 2, objective, lower_bound, unserved_weight: 0 },
    ];
  });
  const [cost, bound] = await page
    .locator("#progress .series")
    .evaluateAll((lines) => lines.map((line) => line.getBoundingClientRect().bottom));
  assert(cost <= bound + 1, "the cost must not dip below the bound");
  assert.match(await textOf("#progress-legend"), /left more unserved/);
});

await test("a little that is unserved is not rounded away", async () => {
  const spur = { from: "B", to: "Z", km: 10 };
  const demands = [...fan.demands, { from: "A", to: "Z", gbps: 0.1 }];
  await open({ network: { links: [...fan.network.links, spur] }, demands, unserved: "allow" });
  await assertShows("#figures", "99.9%");
});

await test("with a currency, the page opens with the money and has the bill", async () => {
  await open({
    network: { links: ring(["A", "B", "C"]) },
    modulations: [{ name: "ZR", gbps: 400, slots: 6, reach_km: 9000 }],
    equipment: [{ name: "pluggable", price: 9000, watts: 23, modes: ["ZR"] }],
    costs: { currency: "EUR", slot_km: 0, path_km: 0 },
    demands: [{ from: "A", to: "B", gbps: 400 }],
  });
  assert.match(
    await textOf("#figures"),
    /^Cost\s+18,000 EUR[^]*Power\s+46 W[^]*Sharing saves\s+18,000 EUR[^]*Gap/i,
  );
  assert.deepEqual(
    (await tableRows("bill")).map((row) => Object.values(row).join(" ")),
    ["A pluggable 1 9,000 9,000 23", "B pluggable 1 9,000 9,000 23"],
  );
});
