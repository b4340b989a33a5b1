// Plans of the less usual kinds.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertShows, blockOf, eonplan, open, page, spectrumTexts, tableRows, textOf } from "./browser.js";
import { fan, ring } from "./networks.js";

await test("an invalid plan's collision is marked everywhere", async () => {
  const demands = ["x", "y"].map((id) => ({ id, from: "A", to: "B", gbps: 100, protection: "none" }));
  await open({ network: { links: ring(["A", "B", "C"]) }, demands }, (plan) => {
    plan.demands[1].active = plan.demands[0].active;
  });
  await assertShows("#verdict", "Invalid plan");
  await assertShows("#figures", "needs a valid plan");
  assert.equal(await page.locator("#demands tr.violated").count(), 2);
  assert.equal(await textOf("#links tr.violated button"), "A-B");
  assert.equal((await spectrumTexts()).rows[0], "✕ A-B");
  await page.locator("#spectrum").click({ position: (await blockOf("fault")) ?? assert.fail() });
  assert.deepEqual((await page.locator("#holders button").allInnerTexts()).sort(), ["x", "y"]);
});

await test("moved, released and added demands", async () => {
  const [, file] = await open(fan);
  // The trunk now fails with AB's active path, so AB's backup has to move.
  await open({
    ...fan,
    srlgs: [{ id: "duct", links: ["to-B", "trunk"] }],
    existing: { file, may_move: "backups" },
    demands: [...fan.demands.slice(0, 2), { id: "new", from: "B", to: "C", gbps: 100 }],
  });
  await page.click("#changes summary");
  await assertShows("#changes", "1 added, 1 released, 1 moved");
  assert.deepEqual(await page.locator("#changes li").allInnerTexts(), [
    "AB has moved",
    "new is added",
    "AD is released",
  ]);
  assert.deepEqual(
    (await tableRows("demands")).map(({ State }) => State),
    ["moved", "kept", "added"],
  );
  await assertShows("#spectrum-legend", "added or moved");
  await page.locator("#changes").getByRole("button", { name: "AB" }).click();
  await assertShows("#panel", "protection shared · moved");
});

await test("a missed target is told of that demand alone", async () => {
  const targets = [0.999999999, 0.99];
  const files = await open({
    ...fan,
    demands: fan.demands.map((demand, i) => ({ ...demand, min_availability: targets[i] })),
  });
  assert.equal(JSON.parse(eonplan("availability", ...files, "--json")).missed.length, 1);
  await assertShows("#downtime-legend", "not assured for 1 demand");
  assert.equal(await page.locator("#downtime .missing rect").count(), 1);
  await page.selectOption("#pick-demand", { label: "AB" });
  await assertShows("#panel .problem", "min_availability of 0.999999999");
  await page.selectOption("#pick-demand", { label: "AC" });
  assert.equal(await page.locator("#panel .problem").count(), 0);
});

await test("a plan with no slots shows counts, and no positions", async () => {
  await open({ ...fan, spectrum: { assign: false } });
  await assertShows("#figures", "no slots assigned");
  await assertShows("#spectrum-readout", "counts, not positions");
  assert(!("First slot" in (await tableRows("demands"))[0]));
  await page.selectOption("#pick-demand", { label: "AB" });
  assert.doesNotMatch(await textOf("#panel"), /Slots? \d/);
  await page.locator("#spectrum").click({ position: (await blockOf("active")) ?? assert.fail() });
  assert.equal(await textOf("#panel h2"), "Link to-B");
});
