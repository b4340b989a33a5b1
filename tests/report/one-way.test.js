import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertShows,
  blockOf,
  eonplan,
  listed,
  open,
  page,
  spectrumTexts,
  tableRows,
  textOf,
} from "./browser.js";
import { ring } from "./networks.js";

const nodes = [
  { id: "A", x: 0, y: 0 },
  { id: "B", x: 2, y: 0 },
  { id: "C", x: 1, y: 1.5 },
];

/** The way that each arrow on the map points, as "right", "left up" and so on. */
const arrows = () =>
  page.locator("#map .arrow").evaluateAll((/** @type {SVGPolygonElement[]} */ all) =>
    all.map((arrow) => {
      const { a: right, b: down } = arrow.getCTM() ?? new DOMMatrix();
      return (right > 0 ? "right" : "left") + (Math.abs(down) < 0.1 ? "" : down > 0 ? " down" : " up");
    }),
  );

await test("one-way traffic", async (t) => {
  const files = await open({
    direction: "one_way",
    network: { nodes, links: ring(["A", "B", "C"]) },
    spectrum: { slots: 10, guard_slots: 0 },
    demands: [
      { from: "A", to: "B", slots: 4, active: ["A-B"] },
      { from: "B", to: "A", slots: 7, active: ["A-B"] },
      { from: "B", to: "C", slots: 2, active: ["B-C"] },
    ],
  });

  await t.test("each direction has its load and its row of the spectrum", async () => {
    await assertShows("#about", "one-way traffic");
    const loads = (await tableRows("links")).map(({ Link, Active, Spare, Full }) =>
      [Link, Active, Spare, Full].join(" "),
    );
    assert.deepEqual(loads, [
      "A → B 4 0 40%",
      "B → A 7 2 90%",
      "B → C 2 7 90%",
      "C → B 0 4 40%",
      "C → A 0 7 70%",
      "A → C 0 4 40%",
    ]);
    assert.deepEqual((await spectrumTexts()).rows, ["B → A", "B → C", "C → A", "A → B", "C → B", "A → C"]);
    await page.locator("#spectrum").hover({ position: (await blockOf("active")) ?? assert.fail() });
    await assertShows("#spectrum-readout", "Link B → A: active path of B-A");
    await page.selectOption("#pick-link", { label: "A-B" });
    assert.match(await listed("Active paths, A → B").innerText(), /^A-B\s+4 slots$/);
    assert.match(await listed("Active paths, B → A").innerText(), /^B-A\s+7 slots$/);
  });

  await t.test("a path shows which way it runs", async () => {
    await page.selectOption("#pick-demand", { label: "B-A" });
    await assertShows("#panel", "Over B → C, C → A");
    assert.deepEqual(await arrows(), ["left", "left up", "left down"]);
    assert.deepEqual((await spectrumTexts()).rows.slice(0, 3), ["B → A", "B → C", "C → A"]);
    await page.selectOption("#pick-demand", { label: "A-B" });
    assert.deepEqual(await arrows(), ["right", "right down", "right up"]);
    await page.fill("#demands input", "B-A");
    assert.equal(await textOf("#demands tbody button"), "B-A");
  });

  await t.test("a failure cuts both directions, and takes spare in each", async () => {
    await page.click("#clear");
    await page.selectOption("#pick-failure", { label: "link A-B" });
    await assertShows("#panel", "2 demands switched");
    assert.equal(await page.locator("#map .link.failed").count(), 2);
    assert.equal(await page.locator("#map text.cross").count(), 1);
    assert.deepEqual((await page.locator("#map text.taken").allTextContents()).sort(), [
      "4/4",
      "4/4",
      "7/7",
      "7/7",
    ]);
    assert.deepEqual(
      (await spectrumTexts()).rows.filter((row) => row.startsWith("×")),
      ["× B → A", "× A → B"],
    );
    await page.selectOption("#pick-second", { label: "link B-C" });
    const { failure } = JSON.parse(eonplan("validate", ...files, "--json", "--fail", "A-B", "--fail", "B-C"));
    await assertShows("#panel", `${failure.lost.length} lost`);
  });
});
