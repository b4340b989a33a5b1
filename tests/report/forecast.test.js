import assert from "node:assert/strict";
import { test } from "node:test";
import { assertShows, page, showForecast, tableRows } from "./browser.js";

await test("a forecast's page shows the years, and when each link fills", async () => {
  await showForecast({
    network: {
      links: [
        { id: "<b>later", from: "B", to: "C", km: 100, from_year: 2029 },
        { from: "A", to: "B", km: 100 },
      ],
    },
    protection: "none",
    spectrum: { slots: 8 },
    unserved: "allow",
    costs: { currency: "EUR", slot_km: 1, path_km: 0 },
    demands: [{ from: "A", to: "B", gbps: 100 }],
    years: { from: 2027, to: 2030, growth: 2 },
  });
  await assertShows("#verdict", "Not all traffic is served in 2030");
  await assertShows("#figures", "800 EUR");
  assert.deepEqual(await page.locator("#traffic .total").allTextContents(), ["100", "200", "400", "800"]);
  assert.deepEqual(await tableRows("links-scroll"), [
    { Link: "A-B", 2027: "25%", 2028: "50%", 2029: "100%", 2030: "100%", Fills: "2029: runs out" },
    { Link: "<b>later", 2027: "–", 2028: "–", 2029: "0%", 2030: "0%", Fills: "not yet" },
  ]);
  assert.equal(await page.locator("#map path").count(), 2);
  await page.getByRole("button", { name: "2028" }).click();
  assert.equal(await page.locator("#map path").count(), 1);
});
