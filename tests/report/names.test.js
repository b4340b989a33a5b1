// Names on the map, in lists, in the filter and in the address.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  assertShows,
  mishaps,
  open,
  page,
  showShipped,
  spectrumTexts,
  tableRows,
  textOf,
} from "./browser.js";
import { ring } from "./networks.js";

/** The first cells of the rows that the filter keeps. @param {string} table @param {string} typed */
async function found(table, typed) {
  await page.fill(`#${table} input`, typed);
  return (await tableRows(table)).map((row) => Object.values(row)[0]);
}

await test("each regenerator of a picked demand has its name, and no other is nearer", async () => {
  const files = await showShipped("coronet-openroadm");
  const { demands } = JSON.parse(readFileSync(files[1], "utf8"));
  const regenerated = demands.filter((/** @type {any} */ demand) => demand.backup.segments?.length > 2);
  assert(regenerated.length >= 5);
  for (const { id } of regenerated.slice(0, 5)) {
    await page.selectOption("#pick-demand", { label: id });
    const stated = (await textOf("#panel")).match(/(?<=Regenerated at ).*/g);
    assert.deepEqual(new Set(await page.locator("#map text.regenerator").allTextContents()), new Set(stated));
    const crowded = await page.evaluate(() =>
      [...document.querySelectorAll("#map .node.regenerates")]
        .flatMap((node) => {
          const dot = node.getBoundingClientRect();
          return [...document.querySelectorAll("#map text.name")].filter((name) => {
            const { left, right, top, bottom } = name.getBoundingClientRect();
            return left < dot.right && right > dot.left && top < dot.bottom + 5 && bottom > dot.top - 5;
          });
        })
        .map((name) => name.textContent),
    );
    assert.deepEqual(crowded, []);
  }
});

await test("the filter takes the ends in either order, and an umlaut for its spelling", async () => {
  await showShipped("germany50");
  for (const typed of ["Muenchen-Hamburg", "München–hamburg", "hamburg munchen"])
    assert.deepEqual(await found("demands", typed), ["Hamburg-Muenchen"]);
  assert.deepEqual(await found("links", "Köln-Aachen"), ["Aachen-Koeln"]);
  assert.deepEqual(await found("failures", "Essen-Dortmund"), ["link Dortmund-Essen"]);
});

await test("nodes that have names", async (t) => {
  const names = ["München", "Łódź", "Neustadt", "Neustadt"];
  await open({
    network: {
      nodes: names.map((name, i) => ({ id: `n${i}`, name })),
      links: ring(["n0", "n1", "n2", "n3"]),
    },
    demands: [
      { from: "n0", to: "n1", gbps: 100, count: 2 },
      { id: "a & b=#1", from: "n0", to: "n2", gbps: 100 },
    ],
  });

  await t.test("lists call them as the map does", async () => {
    const options = (/** @type {string} */ kind) => page.locator(`#pick-${kind} option`).allTextContents();
    assert.deepEqual(await options("demand"), ["none", "München-Łódź", "München-Łódź#2", "a & b=#1"]);
    assert((await options("link")).includes("Neustadt (n2)-Neustadt (n3)"));
    assert((await options("failure")).includes("node Łódź"));
    assert((await spectrumTexts()).rows.includes("München-Łódź"));
    for (const part of ["#panel", "#failures", "#downtime-card"])
      assert.doesNotMatch(await textOf(part), /\bn[01]\b/);
    await page.selectOption("#pick-link", { label: "München-Łódź" });
    await assertShows("#panel", "id n0-n1");
  });

  await t.test("the filter finds them without their marks, and by id", async () => {
    for (const typed of ["muenchen-lodz", "Lodz-Munchen", "n1-n0"])
      assert.deepEqual(await found("failures", typed), ["link München-Łódź"]);
  });

  await t.test("a demand stays while failures are picked, and the address keeps both", async () => {
    await page.selectOption("#pick-demand", { label: "a & b=#1" });
    await page.locator("#map .node").nth(1).click();
    await page.selectOption("#pick-second", { label: "link München-Łódź" });
    const view = await textOf("#panel");
    assert.match(view, /Demand a & b=#1[^]*If node Łódź, then link München-Łódź fail/);
    assert(page.url().endsWith("#demand=a%20%26%20b%3D%231&fail=node:n1&then=link:n0-n1"), page.url());
    await page.reload();
    assert.equal(await textOf("#panel"), view);
    await page.click("#clear");
    assert(!page.url().includes("#"));
  });

  await t.test("an address that is typed is followed, as far as the plan knows it", async () => {
    await page.goto(`${page.url()}#demand=gone&fail=node:n0`);
    await page.waitForSelector("#unknown");
    await assertShows("#unknown", "demand=gone");
    await assertShows("#panel h2", "If node München fails");
  });

  await t.test("picking works in a notebook's frame, which has no address", async () => {
    const report = readFileSync(new URL(page.url()), "utf8");
    await page.goto("about:blank");
    await page.evaluate((srcdoc) => {
      const frame = Object.assign(document.createElement("iframe"), { srcdoc, width: 1200, height: 800 });
      frame.sandbox.add("allow-scripts");
      document.body.append(frame);
    }, report);
    const frame = page.frameLocator("iframe");
    await frame.locator("#pick-demand").selectOption({ index: 1 });
    assert.equal(await frame.locator("#panel h2").innerText(), "Demand München-Łódź");
    assert.deepEqual(mishaps, []);
  });
});
