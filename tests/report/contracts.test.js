// Two homes, diverse groups, via, and more protection than was asked for.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertShows, openWritten, page, tableRows, textOf } from "./browser.js";

/** @param {string[]} links @param {number} first_slot */
const over = (links, first_slot) => ({ links, modulation: "16-QAM", slots: 2, first_slot });

const links = ["K-W", "K-M", "M-X", "W-X"].map((id) => ({ from: id[0], to: id[2], km: 100 }));

await test("a picked demand shows its homes, its via and its group", async () => {
  await openWritten(
    {
      network: { links },
      node_failures: true,
      availability: { enforce: true },
      demands: [
        {
          id: "site",
          from: "K",
          to: ["W", "X"],
          gbps: 100,
          via: "M",
          diverse: "bank",
          min_availability: 0.9,
        },
        { id: "twin", from: "K", to: "W", gbps: 100, protection: "none", diverse: "bank" },
      ],
    },
    {
      demands: [
        { protection: "dedicated", active: over(["K-M", "M-X"], 0), backup: over(["K-W"], 2) },
        { active: over(["K-W"], 0) },
      ],
    },
  );
  assert.doesNotMatch(await textOf("#verdict"), /Invalid/);
  assert.deepEqual(
    (await tableRows("demands")).map(({ To, Protection }) => [To, Protection]),
    [
      ["W and X", "dedicated"],
      ["W", "none"],
    ],
  );
  await page.selectOption("#pick-demand", { label: "site" });
  for (const text of ["K to W and X", "as shared would miss its target", "Via node M", "bank, with twin"])
    await assertShows("#panel", text);
  assert.deepEqual((await page.locator("#panel h3").allTextContents()).slice(0, 2), [
    "Active path, to X",
    "Backup path, to W",
  ]);
  assert.equal(await page.locator("#map .node.end").count(), 3);
  await page.selectOption("#pick-failure", { label: "node X" });
  await assertShows("#fate", "it has switched to its backup");
});
