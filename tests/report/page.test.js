// Runs all the tests in one browser, which is slow to start.
import assert from "node:assert/strict";
import { test } from "node:test";
import { close, mishaps } from "./browser.js";

try {
  for (const name of [
    "basics",
    "failures",
    "spectrum",
    "phone",
    "figures",
    "names",
    "tables",
    "plans",
    "services",
    "one-way",
    "contracts",
    "forecast",
  ])
    await import(`./${name}.test.js`);
  await test("no console error, dialog or request", () => assert.deepEqual(mishaps, []));
} finally {
  await close();
}
