// Makes reports with the program, and opens them in Chromium.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 180_000); // the machine may be busy

/** @param {string} name */
function setting(name) {
  const value = process.env[name];
  assert(value, `set ${name}, or run this test through ctest`);
  return value;
}

/** @param {string[]} args */
export function eonplan(...args) {
  const { status, stdout, stderr } = spawnSync(setting("EONPLAN"), args, { encoding: "utf8" });
  assert(status === 0 || status === 1, stderr);
  return stdout;
}

const folder = mkdtempSync(join(tmpdir(), "eonplan-report-"));
let filesMade = 0;

/** Each is new, so that no address is loaded twice. @param {string} ending */
const newFile = (ending) => join(folder, `${++filesMade}.${ending}`);

/** @param {string} path From the checkout's root. */
const checkoutFile = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const browser = await chromium.launch({
  executablePath: setting("CHROMIUM"),
  args: ["--disable-gpu", "--disable-quic"],
  timeout: PATIENCE_MS,
});

/** Console errors, dialogs and requests: a report must cause none. @type {string[]} */
export const mishaps = [];

/** Runs in the page: keeps what is written on the spectrum's canvas since it was last wiped whole. */
function recordCanvasText() {
  const pen = CanvasRenderingContext2D.prototype;
  const { clearRect, fillText } = pen;
  pen.clearRect = function (x, y, width, height) {
    if (height > 24) this.canvas.dataset.texts = "";
    clearRect.call(this, x, y, width, height);
  };
  pen.fillText = function (text, ...place) {
    this.canvas.dataset.texts += `${text}\n`;
    fillText.call(this, text, ...place);
  };
}

/** @param {import("playwright-core").BrowserContextOptions} options */
export async function newPage(options) {
  const made = await browser.newPage(options);
  made.setDefaultTimeout(PATIENCE_MS);
  await made.addInitScript(recordCanvasText);
  made.on(
    "console",
    (message) => ["error", "warning"].includes(message.type()) && mishaps.push(message.text()),
  );
  made.on("pageerror", (error) => mishaps.push(String(error)));
  made.on("request", (request) => request.isNavigationRequest() || mishaps.push(request.url()));
  made.on("dialog", (dialog) => {
    mishaps.push(`dialog: ${dialog.message()}`);
    dialog.dismiss();
  });
  return made;
}

export const page = await newPage({ viewport: { width: 1280, height: 900 } });

/** @param {string} scenarioFile @param {string} planFile */
function reportOf(scenarioFile, planFile) {
  const report = newFile("html");
  eonplan("report", scenarioFile, planFile, "-o", report);
  return pathToFileURL(report).href;
}

/** @param {string} address @param {Page} on */
async function visit(address, on = page) {
  await on.goto(address);
  assert.deepEqual(mishaps, []);
}

/**
 * Solves the scenario, lets `tamper` change the plan, and opens its report.
 * @param {object} scenario JSON is YAML too.
 * @param {(plan: any) => void} [tamper]
 * @returns {Promise<string[]>} The scenario's file and the plan's.
 */
export async function open(scenario, tamper) {
  const [scenarioFile, planFile] = [newFile("yaml"), newFile("json")];
  writeFileSync(scenarioFile, JSON.stringify(scenario));
  eonplan("solve", scenarioFile, "-o", planFile, "--threads", "1");
  const plan = JSON.parse(readFileSync(planFile, "utf8"));
  tamper?.(plan);
  writeFileSync(planFile, JSON.stringify(plan));
  await visit(reportOf(scenarioFile, planFile));
  return [scenarioFile, planFile];
}

/** Opens the report of a plan that is written by hand. @param {object} scenario @param {object} plan */
export function openWritten(scenario, plan) {
  const [scenarioFile, planFile] = [newFile("yaml"), newFile("json")];
  writeFileSync(scenarioFile, JSON.stringify(scenario));
  writeFileSync(planFile, JSON.stringify(plan));
  return visit(reportOf(scenarioFile, planFile));
}

/** Forecasts the scenario, and opens the page. @param {object} scenario */
export function showForecast(scenario) {
  const [file, output] = [newFile("yaml"), newFile("forecast")];
  writeFileSync(file, JSON.stringify(scenario));
  eonplan("forecast", file, "-o", output, "--threads", "1");
  return visit(pathToFileURL(join(output, "forecast.html")).href);
}

/** Opens the report of a plan among the fixtures. @param {string} name */
export function showSaved(name) {
  const stem = checkoutFile(`tests/fixtures/format-2/${name}`);
  return visit(reportOf(`${stem}.yaml`, `${stem}.json`));
}

/** @type {Map<string, {files: string[], address: string}>} */
const shipped = new Map();

/** Opens the report of a scenario that ships, which is solved briefly and once. @param {string} name @param {Page} on */
export async function showShipped(name, on = page) {
  const files = [checkoutFile(`configs/${name}.yaml`), newFile("json")];
  if (!shipped.has(name)) eonplan("solve", files[0], "-o", files[1], "--threads", "1", "--work-limit", "1");
  const made = shipped.get(name) ?? { files, address: reportOf(files[0], files[1]) };
  shipped.set(name, made);
  await visit(made.address, on);
  return made.files;
}

/** @param {string} selector */
export const textOf = (selector) => page.locator(selector).innerText();

/** @param {string} selector @param {string} wanted */
export async function assertShows(selector, wanted) {
  const text = await textOf(selector);
  assert(text.includes(wanted), `${selector} lacks "${wanted}" in:\n${text}`);
}

/** The panel's list under this heading. @param {string} title */
export const listed = (title) => page.locator(`#panel h3:has-text("${title}") + .listing`);

/** A table's rows, by the titles of its columns. @param {string} id @returns {Promise<Record<string, string>[]>} */
export const tableRows = (id) =>
  page.locator(`#${id} table`).evaluate((/** @type {HTMLTableElement} */ table) => {
    const [titles, ...rows] = [...table.rows].map((row) => [...row.cells].map((cell) => cell.textContent));
    return rows.map((row) => Object.fromEntries(row.map((text, c) => [titles[c], text])));
  });

/** Where on the screen the middle of a link is. @param {number} link */
export const middleOf = (link) =>
  page
    .locator("#map .link .halo")
    .nth(link)
    .evaluate((/** @type {SVGPathElement} */ path) => {
      path.ownerSVGElement?.scrollIntoView({ block: "nearest" });
      const { x, y } = path
        .getPointAtLength(path.getTotalLength() / 2)
        .matrixTransform(path.getScreenCTM() ?? undefined);
      return { x, y };
    });

/** The spectrum's rows that are in view, and the slots on its axis. @param {Page} on */
export async function spectrumTexts(on = page) {
  const texts = ((await on.getAttribute("#spectrum", "data-texts")) ?? "").split("\n").filter(Boolean);
  const isSlot = (/** @type {string} */ text) => /^[\d,]+$/.test(text);
  return { rows: texts.filter((text) => !isSlot(text)), axis: texts.filter(isSlot).map(Number) };
}

/**
 * A point within the spectrum's first block that is lit in this colour, or null.
 * @param {string} colour A variable of the page's style. @param {Page} on
 */
export const blockOf = (colour, on = page) =>
  on.locator("#spectrum").evaluate((/** @type {HTMLCanvasElement} */ canvas, colour) => {
    const wanted = getComputedStyle(canvas).getPropertyValue(`--${colour}`).trim().slice(1) + "ff";
    // Reading the page's own canvas again and again would draw a warning.
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    copy?.drawImage(canvas, 0, 0);
    const dots = new DataView(
      copy?.getImageData(0, 0, canvas.width, canvas.height).data.buffer ?? new ArrayBuffer(0),
    );
    for (let dot = 0, value = parseInt(wanted, 16); 4 * dot < dots.byteLength; dot++) {
      if (dots.getUint32(4 * dot) === value)
        return { x: (dot % canvas.width) + 1, y: Math.floor(dot / canvas.width) + 4 };
    }
    return null;
  }, colour);

export async function close() {
  await browser.close();
  rmSync(folder, { recursive: true });
}
