// Fibres by slots. The canvas is as tall as its window, and draws only the rows scrolled into it.
import { data, violatedLinks } from "./data.js";
import { byId, drawToFit, element, fill, showLegend } from "./dom.js";
import { figure } from "./format.js";
import { HolderList, holderText } from "./holders.js";
import { edgeName } from "./names.js";
import { onPick, pick } from "./picking.js";
import { onPrint } from "./printing.js";
import {
  allRows,
  focusOf,
  isNew,
  rowName,
  rowsFor,
  slotsOfPick,
  slotsShown,
  spectrumHint,
  spectrumLegend,
} from "./rows.js";
import { runsOf, slotsAssigned } from "./runs.js";
import { setUpZoom } from "./zooming.js";

const AXIS = 24;
const RIGHT_MARGIN = 14;
const PAPER_WIDTH = 900;
const ROWS_IN_A_PIECE = 20; // on paper, where a canvas cannot go on from one page to the next
const NAMES_WIDTH = 24 + 6.4 * (d3.max(allRows, (row) => rowName(row).length) ?? 0);

/** In pixels. Where names would take much of the width, each stands above its row. @param {number} width */
function rowLayout(width) {
  const bar = allRows.length > 24 ? 14 : 20;
  if (NAMES_WIDTH < 0.3 * width) return { gutter: NAMES_WIDTH, above: 0, bar, row: bar };
  return { gutter: 14, above: 14, bar, row: 14 + bar };
}

export class Spectrum {
  scroller = byId("spectrum-scroll");
  canvas = /** @type {HTMLCanvasElement} */ (byId("spectrum"));
  pen = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
  holders = new HolderList(this.scroller);
  /** @type {d3.ZoomBehavior<HTMLElement, unknown>} */
  zoom = d3.zoom();
  x = d3.scaleLinear();
  /** @type {Picked} */
  picked = {};
  rows = rowsFor({});
  focus = focusOf({});
  size = { width: 0, height: 0, ...rowLayout(0) };
  /** While a pick of its own goes round. */
  picking = false;
  /** @type {Record<string, string>} */
  colours = {};

  constructor() {
    showLegend("spectrum-legend", spectrumLegend());
    this.zoom.scaleExtent([1, Math.max(1, slotsShown / 10)]).on("zoom", () => this.move());
    setUpZoom("spectrum", this.zoom, this.scroller, false);
    this.scroller.addEventListener("scroll", () => this.move());
    this.canvas.addEventListener("mousemove", (event) => this.describe(event));
    this.canvas.addEventListener("click", (event) => this.pickAt(event));
    byId("spectrum-gather").addEventListener("click", () => {
      this.goToPick();
      this.scroller.focus({ preventScroll: true });
    });
    onPick((picked) => this.show(picked));
    drawToFit(this.scroller, () => this.resize());
    onPrint((printing) => fill(byId("spectrum-paper"), printing ? this.piecesForPaper() : []));
  }

  /** A pick that is made here moves nothing, so what was clicked stays under the pointer. @param {Picked} picked */
  show(picked) {
    this.picked = picked;
    this.focus = focusOf(picked);
    this.holders.close();
    if (!this.picking) return this.goToPick();
    byId("spectrum-gather").classList.toggle("absent", picked.demand === undefined);
    this.draw();
  }

  goToPick() {
    this.rows = rowsFor(this.picked);
    this.scroller.scrollTop = 0;
    byId("spectrum-gather").classList.add("absent");
    byId("spectrum-readout").textContent = spectrumHint(this.focus);
    this.panTo(slotsOfPick(this.picked));
    this.draw();
  }

  /** To all of these ranges of slots, or to the first if they do not fit. @param {Point[]} ranges */
  panTo(ranges) {
    if (ranges.length === 0) return;
    const [left, right] = this.x.domain();
    const [least = 0, most = 0] = d3.extent(ranges.flat());
    const [first, end] = most - least <= right - left ? [least, most] : ranges[0];
    if (first >= left && end <= right) return;
    this.zoom.translateTo(d3.select(byId("spectrum")), this.unzoomed()((first + end) / 2) ?? 0, 0);
  }

  move() {
    this.holders.close();
    this.draw();
  }

  /** Every row, on canvases of a few rows each. */
  piecesForPaper() {
    const { row: step } = rowLayout(PAPER_WIDTH);
    const pieces = d3.range(0, this.rows.length, ROWS_IN_A_PIECE).map((top) => {
      this.setSize(PAPER_WIDTH, AXIS + step * Math.min(ROWS_IN_A_PIECE, this.rows.length - top), 2);
      this.paint(this.unzoomed(), top * step);
      const piece = element("canvas", { width: `${this.canvas.width}`, height: `${this.canvas.height}` });
      piece.getContext("2d")?.drawImage(this.canvas, 0, 0);
      return piece;
    });
    this.resize();
    return pieces;
  }

  /** @param {number} width @param {number} height @param {number} sharpness Dots to a pixel. */
  setSize(width, height, sharpness) {
    this.size = { width, height, ...rowLayout(width) };
    Object.assign(this.canvas, { width: width * sharpness, height: height * sharpness });
    Object.assign(this.canvas.style, { width: `${width}px`, height: `${height}px` });
    this.pen.scale(sharpness, sharpness);
  }

  resize() {
    const width = this.scroller.clientWidth;
    if (width === 0) return; // hidden, as on paper
    const layout = rowLayout(width);
    byId("spectrum-rows").style.height = `${AXIS + layout.row * allRows.length + 4}px`;
    const height = this.scroller.clientHeight;
    this.setSize(width, height, devicePixelRatio);
    /** @type {[Point, Point]} */
    const plot = [
      [layout.gutter, 0],
      [width - RIGHT_MARGIN, height],
    ];
    this.zoom.extent(plot).translateExtent(plot);
    this.draw();
  }

  unzoomed() {
    return d3
      .scaleLinear()
      .domain([0, slotsShown])
      .range([this.size.gutter, this.size.width - RIGHT_MARGIN]);
  }

  /** @param {string} colour */
  use(colour) {
    this.colours[colour] ??= getComputedStyle(this.canvas).getPropertyValue(`--${colour}`);
    this.pen.fillStyle = this.colours[colour];
  }

  draw() {
    this.paint(d3.zoomTransform(this.canvas).rescaleX(this.unzoomed()), this.scroller.scrollTop);
  }

  /** @param {d3.ScaleLinear<number, number>} x @param {number} scrollTop */
  paint(x, scrollTop) {
    const { width, height, row: step } = this.size;
    this.x = x;
    this.pen.clearRect(0, 0, width, height);
    this.pen.font = "11px system-ui, sans-serif";
    this.pen.textBaseline = "middle";
    const top = Math.max(0, Math.floor(scrollTop / step));
    this.rows
      .slice(top, top + Math.ceil(height / step) + 1)
      .forEach((row, i) => this.drawRow(row, AXIS + (top + i) * step - scrollTop));
    this.pen.clearRect(0, 0, width, AXIS);
    this.pen.textAlign = "center";
    this.use("quiet");
    for (const slot of this.x.ticks(width / 110).filter(Number.isInteger))
      this.pen.fillText(figure(slot), this.x(slot) ?? 0, AXIS / 2);
  }

  /** @param {string} colour @param {number} first @param {number} end @param {number} y The row's top. */
  drawSlots(colour, first, end, y, height = this.size.bar - 2) {
    const [least, most] = this.x.range();
    const left = Math.max(this.x(first) ?? 0, least);
    const width = Math.min(this.x(end) ?? 0, most) - left;
    if (width <= 0) return;
    this.use(colour);
    // A hairline parts neighbours, where there is room for one.
    const slotWidth = 1 / (this.x.invert(1) - this.x.invert(0));
    const top = y + this.size.row - 1 - height;
    this.pen.fillRect(left, top, slotWidth >= 2 ? width - 0.8 : width + 0.4, height);
    if (colour === "fault") this.pen.strokeRect(left, top, width, height);
  }

  /** @param {Fibre} row @param {number} y */
  drawName(row, y) {
    const { gutter, above, bar, width } = this.size;
    const e = data.edges[row.edge].link;
    const mark = violatedLinks.has(e) ? "✕ " : this.focus.cut.has(e) ? "× " : "";
    this.use(mark ? "fault" : "ink");
    this.pen.textAlign = above ? "left" : "right";
    if (above) this.pen.fillText(mark + rowName(row), gutter, y + above / 2 + 2, width - 2 * gutter);
    else this.pen.fillText(mark + rowName(row), gutter - 8, y + bar / 2, gutter - 12);
  }

  /** @param {Fibre} row @param {number} y */
  drawRow(row, y) {
    const { slots } = data.links[data.edges[row.edge].link];
    this.drawName(row, y);
    this.drawSlots("paper", 0, slotsShown, y);
    if (slots !== null) this.drawSlots("reserved", slots, slotsShown, y);
    for (const [first, last] of slotsAssigned ? data.reserved : [])
      this.drawSlots("reserved", first, last + 1, y);
    for (const run of runsOf(row)) {
      this.pen.globalAlpha = this.focus.isLit(run) ? 1 : 0.15;
      this.drawSlots(this.focus.isTaken?.(run) ? "fault" : run.kind, run.first, run.end, y);
      if (run.holders.some(isNew)) this.drawSlots("ink", run.first, run.end, y, 3);
    }
    this.pen.globalAlpha = 1;
  }

  /** @param {MouseEvent} event */
  under({ offsetX, offsetY }) {
    const { gutter, above, row: step } = this.size;
    const y = offsetY - AXIS + this.scroller.scrollTop;
    const row = this.rows[Math.floor(y / step)];
    if (offsetY < AXIS || row === undefined) return null;
    const slot = Math.floor(this.x.invert(offsetX));
    const onName = offsetX < gutter || y % step < above;
    const run = onName ? null : runsOf(row).find(({ first, end }) => first <= slot && slot < end);
    return { ...row, link: data.edges[row.edge].link, holders: run?.holders ?? [] };
  }

  /** @param {MouseEvent} event */
  describe(event) {
    const spot = this.under(event);
    const fibre = spot && data.links[spot.link].fibres !== 1 ? `, fibre ${spot.fibre}` : "";
    byId("spectrum-readout").textContent = spot?.holders.length
      ? `Link ${edgeName(spot.edge)}${fibre}: ${spot.holders.map(holderText).join("; ")}`
      : spectrumHint(this.focus);
  }

  /** @param {Picked} change */
  pickHere(change) {
    this.picking = true;
    pick(change);
    this.picking = false;
  }

  /** @param {MouseEvent} event */
  pickAt(event) {
    const spot = this.under(event);
    // The second click of a double click only zooms.
    if (!spot || event.detail > 1) return;
    const { link, holders } = spot;
    if (holders.length > 1)
      this.holders.open(holders, this.picked.demand, event, (demand) => this.pickHere({ demand }));
    else this.pickHere(holders.length > 0 ? { demand: holders[0].demand } : { link });
  }
}
