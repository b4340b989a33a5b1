// What becomes of one demand in a failure.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { assertShows, blockOf, eonplan, listed, open, page, showShipped, textOf } from "./browser.js";
import { fan } from "./networks.js";

/** @param {string[]} risks */
async function fail(...risks) {
  await page.selectOption("#pick-failure", { label: risks[0] });
  if (risks[1]) await page.selectOption("#pick-second", { label: risks[1] });
}

/** The links on which two paths have a slot in common. @param {any} a @param {any} b @returns {string[]} */
const sharedLinks = (a, b) =>
  a.first_slot < b.first_slot + b.slots && b.first_slot < a.first_slot + a.slots
    ? a.links.filter((/** @type {string} */ link) => b.links.includes(link))
    : [];

await test("a demand whose backup is taken is down, and its slots' holders are named", async () => {
  const files = await showShipped("germany50");
  const risks = ["link Dortmund-Essen", "link Koblenz-Koeln"];
  const { failure } = JSON.parse(
    eonplan("validate", ...files, "--json", ...risks.flatMap((r) => ["--fail", r])),
  );
  const { demands } = JSON.parse(readFileSync(files[1], "utf8"));
  const backupOf = (/** @type {string} */ id) =>
    demands.find((/** @type {any} */ one) => one.id === id).backup;
  assert(failure.blocked.length > 0);
  await fail(...risks);
  for (const { demand } of failure.blocked.slice(0, 3)) {
    await listed("backup is taken").getByRole("button", { name: demand, exact: true }).click();
    await assertShows("#fate", "Down: its active path is cut, and its backup is taken.");
    /** @type {string[]} */
    const holders = failure.switched
      .map((/** @type {any} */ one) => one.demand)
      .filter((/** @type {string} */ other) => sharedLinks(backupOf(demand), backupOf(other)).length > 0);
    assert.deepEqual(await listed("is held by").getByRole("button").allInnerTexts(), holders);
    const taken = await page.locator("#map .link.taken title").allTextContents();
    assert.deepEqual(
      new Set(taken.map((title) => title.split(":")[0])),
      new Set(holders.flatMap((other) => sharedLinks(backupOf(demand), backupOf(other)))),
    );
    assert(await blockOf("fault"));
    assert.doesNotMatch(await textOf("#map-legend"), /in use/);
    await page.locator("#fate").getByRole("button", { name: "All that this failure does" }).click();
  }
});

await test("each other fate of a demand is told", async () => {
  await open({
    ...fan,
    demands: [...fan.demands, { id: "bare", from: "A", to: "B", gbps: 100, protection: "none" }],
  });
  for (const [demand, risks, fate] of /** @type {const} */ ([
    ["AB", ["link to-C"], "Up: its active path is whole."],
    ["AB", ["link trunk"], "Its backup is cut at trunk."],
    ["AB", ["link to-B"], "Up: it has switched to its backup."],
    ["AB", ["link to-B", "link trunk"], "Down: its active path and its backup are both cut."],
    ["AB", ["node B"], "Down: it ends at the failed node."],
    ["bare", ["link to-B"], "Down: its active path is cut, and it has no backup."],
  ])) {
    await page.selectOption("#pick-demand", { label: demand });
    await fail(...risks);
    await assertShows("#fate", fate);
    assert.equal((await textOf("#map-legend")).includes("in use"), fate.includes("switched"));
  }
});

await test("with no slots assigned, the holders are those that took the link's spare", async () => {
  await open({ ...fan, spectrum: { assign: false } });
  await fail("link to-D", "link to-B");
  await listed("backup is taken").getByRole("button", { name: "AB" }).click();
  assert.match(await listed("is held by").innerText(), /^AD\s+on trunk$/);
});
