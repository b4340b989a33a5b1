// Tables by keyboard, on paper and with long rows.
import assert from "node:assert/strict";
import { test } from "node:test";
import { page, showShipped, textOf } from "./browser.js";

/** How many Tabs lead from one element into another. @param {string} from @param {string} into */
async function tabsBetween(from, into) {
  await page.focus(from);
  let tabs = 0;
  for (; tabs < 30 && (await page.locator(`${into}:focus-within`).count()) === 0; tabs++)
    await page.keyboard.press("Tab");
  return tabs;
}

/** @param {string} table */
const overflowOf = (table) =>
  page.locator(`#${table} .rows`).evaluate((rows) => ({
    right: rows.scrollWidth - rows.clientWidth,
    down: rows.scrollHeight - rows.clientHeight,
  }));

await test("germany50's tables", async (t) => {
  await showShipped("germany50");

  await t.test("a few Tabs pass a table, or the panel", async () => {
    assert.equal(await tabsBetween("#demands input", "#links"), 4);
    await page.selectOption("#pick-failure", { label: "link Dortmund-Essen" });
    assert((await tabsBetween("#map-fit", "#spectrum-in")) <= 4);
    await page.click("#clear");
  });

  await t.test("the arrows move along the rows, none of which hides under the heading", async () => {
    await tabsBetween("#demands input", "#demands tbody");
    for (const key of ["End", "PageUp", "PageUp", "ArrowUp", "ArrowUp", "Home", "ArrowDown"]) {
      await page.keyboard.press(key);
      const onTop = await page.locator(":focus").evaluate((button) => {
        const { x, top } = button.getBoundingClientRect();
        return document.elementFromPoint(x + 2, top + 1) === button;
      });
      assert(onTop, `the row is hidden after ${key}`);
    }
    const second = await page.locator("#demands tbody button").nth(1).innerText();
    await page.keyboard.press("Enter");
    assert.equal(await textOf("#panel h2"), `Demand ${second}`);
  });

  await t.test("paper gets every row, and the screen is as before afterwards", async () => {
    const rows = page.locator("#demands tbody tr");
    await page.emulateMedia({ media: "print" });
    await rows.nth(661).waitFor();
    assert.deepEqual(await overflowOf("demands"), { right: 0, down: 0 });
    assert.equal(await page.locator("#spectrum-paper canvas:visible").count(), Math.ceil(88 / 20));
    await page.emulateMedia({ media: "screen" });
    await rows.nth(100).waitFor({ state: "detached" });
    assert.equal(await page.locator("#spectrum-paper canvas").count(), 0);
  });
});

await test("CORONET's regenerated demands fit a desktop's width, and an A4 page's", async () => {
  await showShipped("coronet-openroadm");
  assert.equal((await overflowOf("demands")).right, 0);
  const heights = await page
    .locator("#demands tbody tr")
    .evaluateAll((rows) => rows.map((row) => row.clientHeight));
  assert(Math.max(...heights) < 60, "no row may take more than two lines");
  await page.setViewportSize({ width: 703, height: 900 });
  await page.emulateMedia({ media: "print" });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 703);
  await page.emulateMedia({ media: "screen" });
  await page.setViewportSize({ width: 1280, height: 900 });
});
