import assert from "node:assert/strict";
import { test } from "node:test";
import { blockOf, newPage, showShipped, spectrumTexts } from "./browser.js";

const phone = await newPage({ viewport: { width: 390, height: 720 }, hasTouch: true, isMobile: true });
const screen = await phone.context().newCDPSession(phone);

/**
 * Each finger starts so far from the element's middle, and moves by so much.
 * @param {string} selector @param {{from?: number, right?: number, down?: number}[]} fingers
 */
async function swipe(selector, ...fingers) {
  const middle = await phone.locator(selector).evaluate((target) => {
    target.scrollIntoView({ block: "center" });
    const { x, y, width, height } = target.getBoundingClientRect();
    return new Promise((done) => requestAnimationFrame(() => done([x + width / 2, y + height / 2])));
  });
  const top = await phone.evaluate(() => scrollY);
  // It rests at the end, so that nothing glides on.
  for (const part of [0, 0.25, 0.5, 0.75, 1, 1]) {
    const touchPoints = fingers.map(({ from = 0, right = 0, down = 0 }, id) => ({
      id,
      x: middle[0] + from + part * right,
      y: middle[1] + part * down,
    }));
    await screen.send("Input.dispatchTouchEvent", { type: part ? "touchMove" : "touchStart", touchPoints });
  }
  await screen.send("Input.dispatchTouchEvent", { type: "touchCancel", touchPoints: [] });
  await phone.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  return { scrolled: (await phone.evaluate(() => scrollY)) - top };
}

/** @param {string} selector @returns {Promise<{k: number, x: number}>} */
const zoomOf = (selector) =>
  phone.locator(selector).evaluate((view) => ({ .../** @type {any} */ (view).__zoom }));

await test("on a phone", async (t) => {
  await showShipped("germany50", phone);

  await t.test("nothing is wider than the screen, and the slots have nearly all of it", async () => {
    assert.equal(await phone.evaluate(() => document.documentElement.scrollWidth), 390);
    assert(((await blockOf("active", phone)) ?? assert.fail()).x < 40);
  });

  await t.test("a swipe on the map scrolls the page, and two fingers zoom", async () => {
    assert((await swipe("#map", { down: -200 })).scrolled > 100);
    assert.equal((await zoomOf("#map")).k, 1);
    assert.equal((await swipe("#map", { from: -30, right: -60 }, { from: 30, right: 60 })).scrolled, 0);
    assert((await zoomOf("#map")).k > 2);
  });

  await t.test("swipes reach every row of the spectrum", async () => {
    const seen = new Set((await spectrumTexts(phone)).rows);
    for (let swipes = 0; swipes < 12 && seen.size < 88; swipes++) {
      await swipe("#spectrum-scroll", { down: -340 });
      for (const row of (await spectrumTexts(phone)).rows) seen.add(row);
    }
    assert.equal(seen.size, 88);
  });

  await t.test("a sideways swipe pans a zoomed spectrum, and a tap picks", async () => {
    await phone.tap("#spectrum-in");
    const before = await zoomOf("#spectrum");
    await swipe("#spectrum-scroll", { right: -80 });
    assert((await zoomOf("#spectrum")).x < before.x - 40);
    const top = () =>
      phone.locator("#spectrum-scroll").evaluate((rows) => rows.getBoundingClientRect().top + scrollY);
    const place = await top();
    await phone.tap("#spectrum", { position: (await blockOf("active", phone)) ?? assert.fail() });
    assert.equal(await top(), place);
    assert.match(await phone.innerText("#panel h2"), /^Demand /);
  });

  await t.test("a table's first column stays, and leaves room for the others", async () => {
    const first = phone.locator("#demands tbody td").first();
    const before = (await first.boundingBox()) ?? assert.fail();
    await phone.locator("#demands .rows").evaluate((rows) => rows.scrollTo(400, 0));
    assert.equal(await phone.locator("#demands .rows").evaluate((rows) => rows.scrollLeft), 400);
    assert.deepEqual(await first.boundingBox(), before);
    assert(before.width < 390 * 0.4);
  });
});

await phone.close();
