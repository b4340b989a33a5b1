// Plans whose demands are formed of services.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertShows, open, page, showShipped, tableRows } from "./browser.js";
import { ring } from "./networks.js";

await test("services", async (t) => {
  await open(
    {
      network: {
        nodes: ["Lugo", "Vigo", "Leon"].map((name, i) => ({ id: `n${i}`, name })),
        links: ring(["n0", "n1", "n2"]),
      },
      spectrum: { slots: 8 },
      unserved: "allow",
      classes: { gold: { protection: "dedicated" } },
      services: [
        { id: "bank", from: "n0", to: "n1", gbps: 10, class: "gold", count: 3 },
        { id: "cloud", from: "n0", to: "n2", gbps: 9000 },
      ],
    },
    (plan) => (plan.status = "feasible"),
  );

  await t.test("each claim about other plans names the packing", async () => {
    await assertShows("#unserved summary", "no plan with this packing leaves less than 9,000");
    await assertShows("#figures", "at most this far from optimal with this packing");
  });

  await t.test("the filter finds a service's demand, which has its nodes' names", async () => {
    await page.fill("#demands input", "bank#2");
    assert.deepEqual(
      (await tableRows("demands")).map((row) => [row.Demand, row.Id]),
      [["Lugo-Vigo@gold-1", "n0-n1@gold-1"]],
    );
  });
});

await test("the tutorial's demands fit a desktop's width, and an A4 page's", async () => {
  await showShipped("spain");
  const overflow = await page
    .locator("#demands .rows")
    .evaluate((rows) => rows.scrollWidth - rows.clientWidth);
  assert.equal(overflow, 0);
  await page.setViewportSize({ width: 703, height: 900 });
  await page.emulateMedia({ media: "print" });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 703);
  await page.emulateMedia({ media: "screen" });
  await page.setViewportSize({ width: 1280, height: 900 });
});
