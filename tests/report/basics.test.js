// One pass over each part of the page.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { fan } from "./networks.js";
import { assertShows, eonplan, middleOf, open, page, showSaved, textOf } from "./browser.js";

const MARKUP = "</script><img src=x onerror=alert(1)><!--";

// A square with a second fibre from A to B, and a spur to a node with an awkward name.
const scenario = {
  name: MARKUP,
  network: {
    links: [
      { id: "north", from: "A", to: "B", km: 100 },
      { id: "twin", from: "A", to: "B", km: 120 },
      { id: "east", from: "B", to: "C", km: 110 },
      { id: "south", from: "C", to: "D", km: 90 },
      { id: "west", from: "D", to: "A", km: 105 },
      { id: "spur", from: "D", to: MARKUP, km: 80 },
    ],
  },
  srlgs: [{ id: "duct", links: ["north", "twin"] }],
  unavoidable_risks: "ignore",
  demands: [
    { id: "AB", from: "A", to: "B", gbps: 400 },
    { id: "CD", from: "C", to: "D", gbps: 1000 },
    { id: MARKUP, from: MARKUP, to: "A", gbps: 100 },
  ],
};

await test("a valid plan", async (t) => {
  const files = await open(scenario);
  const validation = JSON.parse(eonplan("validate", ...files, "--json", "--fail", "duct"));

  await t.test("the top has the validator's figures and the exposed demand", async () => {
    await assertShows("#verdict", "Valid plan");
    await assertShows("#figures", validation.cost.toLocaleString("en-US"));
    await assertShows("#figures", `${validation.width} slots`);
    await assertShows("#figures", `as lit; ${(100 * validation.saved_fraction).toFixed(1)}% as counted`);
    await assertShows("#exposed", `${MARKUP} goes down with link spur`);
    assert((await page.locator("#progress .series").count()) > 0);
  });

  await t.test("names stay text", async () => {
    assert.equal(await textOf("h1"), MARKUP);
    assert.equal(await page.locator("img").count(), 0);
  });

  await t.test("a click tells parallel links apart, and shows what sets a link's spare", async () => {
    for (const link of [0, 1, 2]) {
      const { x, y } = await middleOf(link);
      await page.mouse.click(x, y);
      assert.equal(await textOf("#panel h2"), `Link ${validation.links[link].id}`);
    }
    await assertShows("#panel", `set by the failure of link ${validation.links[2].worst_risk.id}`);
  });

  await t.test("a failure shows what validate --fail prints", async () => {
    await page.check("#show-srlgs");
    await page.locator("#map .srlg circle").first().click();
    assert.equal(await textOf("#panel h2"), "If SRLG duct fails");
    assert.equal(await page.locator("#map .link.failed").count(), 2);
    assert.equal(validation.failure.spare_taken.length, 3);
    const rows = (await page.locator("#panel tr").allInnerTexts()).map((row) =>
      row.replace(/\s+/g, " ").trim(),
    );
    for (const { link, slots, spare_slots } of validation.failure.spare_taken) {
      assert(rows.includes(`${link} ${slots} of ${spare_slots}`), rows.join("\n"));
    }
    await page.locator("#panel").getByRole("button", { name: "AB", exact: true }).click();
    assert.equal(await page.locator("#map .link.backup").count(), 3);
  });

  await t.test("a click on a node fails it", async () => {
    await page.click("#clear");
    await page.locator("#map .node").nth(3).click();
    await assertShows("#panel", "If node D fails");
    await assertShows("#panel", "2 lost (1,100 Gb/s) · 1 of them ending there");
  });

  await t.test("the keyboard picks, clears and zooms", async () => {
    await page.keyboard.press("Escape");
    await assertShows("#panel h2", "The whole plan");
    await page.locator("#pick-demand").press("ArrowDown");
    await assertShows("#panel", "Demand AB");
    await assertShows("#panel", "100 km · 16-QAM · 8 slots");
    const before = await middleOf(2);
    await page.locator("#map").press("+");
    assert.notDeepEqual(await middleOf(2), before);
    await page.locator("#map").press("0");
    assert.deepEqual(await middleOf(2), before);
  });

  await t.test("dragging pans the map", async () => {
    const { x, y } = await middleOf(2);
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 30, y);
    await page.mouse.up();
    assert.equal(Math.round((await middleOf(2)).x - x), 30);
  });

  await t.test("a click in the spectrum picks the demand that holds the slot", async () => {
    await page.selectOption("#pick-link", { label: "south" });
    await page.locator("#spectrum").click({ position: { x: 80, y: 34 } });
    await assertShows("#panel h2", "Demand ");
    await assertShows("#spectrum-readout", "Link south: ");
  });

  await t.test("tables sort and filter", async () => {
    const rates = page.locator("#demands tbody td:nth-child(4)");
    const sort = page.locator("#demands").getByRole("button", { name: "Gb/s" });
    await sort.click();
    assert.deepEqual(await rates.allInnerTexts(), ["100", "400", "1,000"]);
    await sort.press("Enter");
    assert.deepEqual(await rates.allInnerTexts(), ["1,000", "400", "100"]);
    await page.fill("#demands input", "EXPOSED");
    assert.deepEqual(await rates.allInnerTexts(), ["100"]);
  });
});

await test("downtime, and a second failure", async (t) => {
  for (const assign of [true, false]) {
    const files = await open({ ...fan, availability: { min_availability: 0.9999999 }, spectrum: { assign } });
    const downtime = JSON.parse(eonplan("availability", ...files, "--json"));

    await t.test("the chart has every demand, and the command's mean", async () => {
      const bars = await page.locator("#downtime .all title").allTextContents();
      assert.equal(
        bars.reduce((sum, text) => sum + parseInt(text), 0),
        fan.demands.length,
      );
      await assertShows(
        "#downtime-legend",
        `${Number(downtime.mean_downtime_minutes.toPrecision(3))} minutes`,
      );
      await assertShows("#downtime-legend", "not assured for 3 demands");
      await assertShows("#downtime-caption", "Defaults were used");
      await page.locator("#downtime-pairs button").first().click();
      await assertShows("#panel", `lost (${downtime.worst_pairs[0].lost_gbps.toLocaleString("en-US")} Gb/s)`);
    });

    await t.test("pairs show what validate --fail --fail prints", async () => {
      let blocked = 0;
      for (const [first, second] of [
        ["link to-D", "link to-B"],
        ["link to-B", "link to-D"],
        ["link to-C", "link trunk"],
        ["link to-C", "node B"],
      ]) {
        const { failure } = JSON.parse(
          eonplan("validate", ...files, "--json", "--fail", first, "--fail", second),
        );
        await page.selectOption("#pick-failure", { label: first });
        await page.selectOption("#pick-second", { label: second });
        await assertShows("#panel h2", `If ${first}, then ${second} fail`);
        assert.match(
          await textOf("#panel"),
          new RegExp(
            `^${failure.switched.length} demands? switched .* ${failure.lost.length + failure.ended.length} lost`,
            "m",
          ),
        );
        const taken = page.locator("#panel h3:has-text('backup is taken') + .listing button");
        assert.deepEqual(
          await taken.allInnerTexts(),
          failure.blocked.map((/** @type {{demand: string}} */ one) => one.demand),
        );
        blocked += failure.blocked.length;
      }
      assert(blocked > 0);
    });
  }

  await t.test("Shift and a click fail a second risk on the map", async () => {
    await page.selectOption("#pick-failure", { label: "link to-B" });
    const { x, y } = await middleOf(3);
    await page.keyboard.down("Shift");
    await page.mouse.click(x, y);
    await page.keyboard.up("Shift");
    await assertShows("#panel h2", "If link to-B, then link to-C fail");
    assert.equal(await page.locator("#map .link.failed").count(), 2);
  });
});

await test("a broken plan is drawn with its violations", async () => {
  await open(scenario, (plan) => {
    plan.demands[0].backup = plan.demands[0].active;
    plan.demands[1].active.links = [MARKUP];
    plan.demands.pop();
  });
  await assertShows("#verdict", "Invalid plan");
  assert(await page.locator("#downtime-card").isHidden());
  assert((await page.locator("#map .link.violated").count()) > 0);
  await page.locator("#violations").getByRole("button", { name: "[disjoint]" }).first().click();
  await assertShows("#panel", "both fail with link north");
  await page.locator("#violations").getByRole("button", { name: "[served]" }).click();
  await assertShows("#panel", "is missing from the plan");
});

await test("a map with some coordinates missing, and no slots", async () => {
  const nodes = [
    { id: "A", lat: 10, lon: 179 },
    { id: "B", lat: 10, lon: -179 },
    { id: "C", lat: 8, lon: -179 },
    { id: "D", lat: 8, lon: 179 },
    { id: MARKUP },
  ];
  await open({ ...scenario, network: { ...scenario.network, nodes }, spectrum: { assign: false } });
  const [east, west] = [await middleOf(2), await middleOf(4)];
  assert(west.x < east.x, "the date line must not split the network");
  await assertShows("#spectrum-readout", "assigns no slots");
});

await test("fibres, changes and unserved demands", async () => {
  await showSaved("service");
  await assertShows("#figures", "300 of 400 Gb/s");
  await assertShows("#figures", "400 km");
  await assertShows("#changes", "1 added, 1 released, 0 moved");
  await page.locator("#spectrum").click({ position: { x: 120, y: 54 } });
  await assertShows("#spectrum-readout", "Link A-B, fibre 1: active path of new");
  await assertShows("#panel", "A-B (fibre 1)");
  await page.locator("#unserved summary").click();
  await page.locator("#unserved").getByRole("button", { name: "spur" }).click();
  await assertShows("#panel", "Unserved: link C-D is on every path");
});

await test("a long figure stays on one line, within its tile", async () => {
  await open({ ...scenario, costs: { slot_km: 1e7 } });
  const fit = await page
    .locator("#figures .value")
    .evaluateAll((values) =>
      values.map((one) => one.clientHeight < 40 && one.scrollWidth <= one.clientWidth),
    );
  assert(fit.length > 0 && fit.every(Boolean));
});

await test("regenerators, transceivers and margins", async () => {
  await showSaved("regenerated");
  await assertShows("#figures", "5 of them spare");
  await assertShows("#figures", "2.80 dB");
  await assertShows("#panel", "Tightest margins");
  assert.equal(await page.locator("#map .node.regenerates").count(), 1);
  await page.locator("#panel").getByRole("button", { name: "A-C", exact: true }).click();
  await assertShows("#panel", "Regenerated at D");
  await assertShows("#panel", "GSNR 21.64 dB, a margin of 3.14 dB");
  await assertShows("#demands", "fast / slow");
  await page.click("#clear");
  await page.locator("#nodes").getByRole("button", { name: "D", exact: true }).click();
  await assertShows("#panel", "If node D fails");
});

await test("routes are drawn, and corridors marked", async () => {
  const file = fileURLToPath(new URL("../../configs/maps/valley.geojson", import.meta.url));
  const demands = [{ from: "West", to: "East", gbps: 100 }];
  await open({ network: { file }, corridors: {}, disasters: { radius_km: 3 }, demands });
  const route = await page.locator("#map .link .outer").first().getAttribute("d");
  assert((route ?? "").split("L").length >= 5);
  await assertShows("#map-legend", "corridor");
  assert.equal(await page.locator("#map .disaster:visible").count(), 0);
  await page.locator("#show-srlgs").check();
  assert.equal(await page.locator("#map .disaster:visible").count(), 4);
  await page.locator("#map .corridor").dispatchEvent("click");
  await assertShows("#panel", "If SRLG corridor-1 fails");
});
