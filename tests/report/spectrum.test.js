import assert from "node:assert/strict";
import { test } from "node:test";
import { assertShows, blockOf, open, page, showShipped, spectrumTexts, textOf } from "./browser.js";
import { fan } from "./networks.js";

const spectrum = page.locator("#spectrum");
const offered = page.locator("#holders button");

await test("a shared block offers its holders, the picked one first", async () => {
  await open({
    ...fan,
    demands: fan.demands.map((demand) => ({ ...demand, gbps: 400 })),
    minimize: "occupied",
  });
  for (const demand of ["AB", "AC", "AD"]) {
    await page.selectOption("#pick-demand", { label: demand });
    await spectrum.click({ position: (await blockOf("shared")) ?? assert.fail() });
    const holders = await offered.allInnerTexts();
    assert.equal(holders[0], demand);
    assert.deepEqual(holders.sort(), ["AB", "AC", "AD"]);
    assert.equal(await textOf("#panel h2"), `Demand ${demand}`);
  }
  await page.keyboard.press("Escape");
  assert(await page.isHidden("#holders"));
  assert.equal(await textOf("#panel h2"), "Demand AD");
  await spectrum.click({ position: (await blockOf("shared")) ?? assert.fail() });
  const other = await offered.nth(1).innerText();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  assert.equal(await textOf("#panel h2"), `Demand ${other}`);
  assert(await page.isHidden("#holders"));
});

await test("a double click zooms on the demand that was clicked, and moves no row", async () => {
  await showShipped("germany50");
  const before = await spectrumTexts();
  const position = (await blockOf("active")) ?? assert.fail();
  await spectrum.hover({ position });
  const holder = (await textOf("#spectrum-readout")).match(/active path of (\S+)/)?.[1];
  await spectrum.dblclick({ position });
  await page.waitForFunction(() => /** @type {any} */ (document.getElementById("spectrum")).__zoom.k === 2);
  assert.equal(await textOf("#panel h2"), `Demand ${holder}`);
  assert.deepEqual((await spectrumTexts()).rows, before.rows);
});

await test("a click picks where it is, and a button then gathers the demand's links", async () => {
  await page.click("#clear");
  await page.locator("#spectrum-scroll").evaluate((rows) => {
    rows.scrollTo(0, 280);
    return new Promise((done) => rows.addEventListener("scroll", () => done(null)));
  });
  const before = await spectrumTexts();
  await spectrum.click({ position: (await blockOf("active")) ?? assert.fail() });
  await assertShows("#panel h2", "Demand ");
  assert.deepEqual(await spectrumTexts(), before);
  await page.click("#spectrum-gather");
  const links = await page.locator("#panel p:has-text('Over ') button").allInnerTexts();
  assert.deepEqual((await spectrumTexts()).rows.slice(0, links.length), links);
});

await test("a zoomed spectrum moves to the pick", async () => {
  for (let i = 0; i < 5; i++) await page.locator("#spectrum-scroll").press("+");
  const views = new Set();
  for (const index of [1, 200, 400, 600]) {
    await page.selectOption("#pick-demand", { index });
    const { axis } = await spectrumTexts();
    assert(axis[axis.length - 1] - axis[0] < 50, "the zoom must stay");
    assert(await blockOf("active"), `the slots of demand ${index} are out of view`);
    views.add(axis[0]);
  }
  assert(views.size > 1);
});
