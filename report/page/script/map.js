import {
  data,
  failureOfNode,
  failuresOfKind,
  loadOf,
  nodeName,
  regeneratorsOf,
  violatedLinks,
} from "./data.js";
import { byId, cssColour, drawToFit, showLegend } from "./dom.js";
import { figure, shortened } from "./format.js";
import { fitting, linkShape, pathAlong, placedLabels, routeShape } from "./geometry.js";
import { layOut } from "./layout.js";
import { linkLegend, linkLooks } from "./looks.js";
import { onPick, pick, pickSecond } from "./picking.js";
import { isCorridor, outlineOf, placeTitle } from "./places.js";
import { setUpZoom } from "./zooming.js";

const NODE_RADIUS = data.nodes.length > 120 ? 3.5 : data.nodes.length > 30 ? 5 : 8;
const LONGEST_NAME = 28;
const SHORTEST_NOTED_LINK = 36;

/** Node indices, the busiest first: those keep their labels in a crowd. */
function nodesByLoad() {
  const load = data.nodes.map(() => 0);
  for (const link of data.links) {
    load[link.from] += loadOf(link);
    load[link.to] += loadOf(link);
  }
  return d3.range(load.length).sort((a, b) => load[b] - load[a]);
}

/** @param {Picked} picked */
function endsOf({ demand, link }) {
  const item = demand !== undefined ? data.demands[demand] : link !== undefined ? data.links[link] : null;
  return item ? [item.from, item.to] : [];
}

/** Those of the picked demand, or with nothing picked, of the whole plan. @param {Picked} picked */
function regeneratorsIn({ demand, link, failure }) {
  if (demand !== undefined)
    return [data.demands[demand].active, data.demands[demand].backup].flatMap(regeneratorsOf);
  if (link !== undefined || failure !== undefined) return [];
  return d3.range(data.bills.length).filter((node) => data.bills[node].regenerations > 0);
}

/** With Shift, the click fails the risk, on top of any that is failed already. @param {Picked} picked @param {number} risk */
function clickOn(picked, risk) {
  if (d3.event.shiftKey) pickSecond(risk);
  else pick(picked);
}

// Zooming moves the nodes apart; strokes and text keep their size.
export class NetworkMap {
  svg = d3.select(byId("map"));
  srlgBox = /** @type {HTMLInputElement} */ (byId("show-srlgs"));
  layout = layOut();
  labelOrder = nodesByLoad();
  /** @type {Picked} */
  picked = {};
  looks = linkLooks({});
  routes = data.routes.map((route) => this.projected(route));
  outlines = data.places.map((place) => outlineOf(place).map((line) => this.projected(line)));
  extent = [...this.layout.points, ...this.routes.flat()];
  places = this.addPlaces();
  links = this.addLinks();
  srlgs = this.addSrlgs();
  nodes = this.addNodes();
  labels = this.svg.append("g");

  constructor() {
    /** @type {d3.ZoomBehavior<HTMLElement, unknown>} */
    const zoom = d3.zoom();
    zoom.scaleExtent([0.5, 200]).on("zoom", () => this.place());
    setUpZoom("map", zoom, byId("map"), true);
    this.svg.on("click", () => d3.event.target === this.svg.node() && pick({}));
    this.srlgBox.disabled = this.srlgs.empty() && data.places.every(isCorridor);
    this.srlgBox.addEventListener("change", () => this.show(this.picked));
    onPick((picked) => this.show(picked));
    drawToFit(byId("map-frame"), () => this.place());
  }

  /** @param {Point[]} line */
  projected(line) {
    return this.layout.project ? line.map(this.layout.project) : [];
  }

  addPlaces() {
    const places = this.svg.append("g").selectAll("path").data(data.places).join("path");
    places.attr("class", (place) => `place ${place.kind}`);
    places.on("click", ({ failure }) => clickOn({ failure }, failure));
    places.append("title").text(placeTitle);
    return places;
  }

  addLinks() {
    const links = this.svg.append("g").selectAll("g").data(data.links).join("g").attr("class", "link");
    links.on("click", (_, link) => clickOn({ link }, link));
    links
      .append("title")
      .text(
        (link) => `${link.id}: ${figure(link.km)} km, ${link.active} active and ${link.spare} spare slots`,
      );
    for (const stroke of ["halo", "outer", "inner"]) links.append("path").attr("class", stroke);
    return links;
  }

  addSrlgs() {
    const placed = new Set(data.places.map((place) => place.failure));
    const srlgs = this.svg
      .append("g")
      .selectAll("g")
      .data(failuresOfKind("srlg").filter((f) => !placed.has(f)))
      .join("g")
      .attr("class", "srlg");
    srlgs.on("click", (failure) => clickOn({ failure }, failure));
    srlgs.append("title").text((f) => `${data.failures[f].name}: click to fail it`);
    srlgs.append("path");
    srlgs
      .selectAll("circle")
      .data((f) => data.failures[f].links)
      .join("circle")
      .attr("r", 4.5);
    return srlgs;
  }

  addNodes() {
    const nodes = this.svg.append("g").selectAll("circle").data(data.nodes).join("circle");
    nodes.attr("class", "node").attr("r", NODE_RADIUS);
    nodes.on("click", (_, node) => clickOn({ failure: failureOfNode(node) }, failureOfNode(node)));
    nodes.append("title").text((_, node) => `${nodeName(node)}: click to fail it`);
    return nodes;
  }

  /** @param {Picked} picked */
  show(picked) {
    this.picked = picked;
    const looks = (this.looks = linkLooks(picked));
    this.links
      .attr("class", (_, e) => `link ${looks[e].role ?? ""}`)
      .classed("picked", (_, e) => e === picked.link)
      .classed("violated", (_, e) => violatedLinks.has(e));
    this.links.select(".halo").attr("stroke-width", (_, e) => Math.max(looks[e].outer[1], 4) + 7);
    for (const stroke of /** @type {const} */ (["outer", "inner"])) {
      this.links
        .select(`.${stroke}`)
        .style("stroke", (_, e) => cssColour(looks[e][stroke][0]))
        .attr("stroke-width", (_, e) => looks[e][stroke][1]);
    }
    const ends = endsOf(picked);
    const regenerators = regeneratorsIn(picked);
    this.nodes
      .classed("regenerates", (_, node) => regenerators.includes(node))
      .classed("end", (_, node) => ends.includes(node))
      .classed("failed", (_, node) => [picked.failure, picked.second].includes(failureOfNode(node)));
    this.srlgs.attr("display", this.srlgBox.checked ? "inline" : "none");
    const isFailed = (/** @type {Place} */ place) => [picked.failure, picked.second].includes(place.failure);
    this.places
      .classed("failed", isFailed)
      .attr("display", (place) =>
        isCorridor(place) || isFailed(place) || this.srlgBox.checked ? "inline" : "none",
      );
    const legend = linkLegend(picked);
    if (data.places.some(isCorridor)) legend.push(["corridor", "corridor (links that run together)"]);
    if (regenerators.length > 0) legend.push(["regenerator", "regenerator"]);
    if (this.srlgBox.checked) legend.push(["srlg", "SRLG (ties its links together)"]);
    if (data.violations.some(({ link }) => link !== null)) legend.push(["fault", "violation (hatched)"]);
    showLegend("map-legend", legend, this.layout.remark);
    this.place();
  }

  place() {
    const { clientWidth: width, clientHeight: height } = byId("map-frame");
    const transform = d3.zoomTransform(byId("map"));
    const fit = fitting(this.extent, width, height);
    const onScreen = (/** @type {Point[]} */ line) => line.map((point) => transform.apply(fit(point)));
    const points = onScreen(this.layout.points);
    const shapes = this.routes.map((route, e) =>
      route.length > 0 ? routeShape(points, e, onScreen(route)) : linkShape(points, e),
    );
    this.places.attr("d", (_, i) => this.outlines[i].map((line) => pathAlong(onScreen(line))).join(""));
    for (const stroke of [".halo", ".outer", ".inner"])
      this.links.select(stroke).attr("d", (_, e) => shapes[e].path);
    this.links.select(".inner").attr("transform", (_, e) => {
      const { outer, inner, role } = this.looks[e];
      const shift = role ? 0 : (outer[1] - inner[1]) / 2;
      return `translate(${shapes[e].down.map((step) => shift * step)})`;
    });
    this.nodes.attr("cx", (_, node) => points[node][0]).attr("cy", (_, node) => points[node][1]);
    if (this.srlgBox.checked) this.placeSrlgs(shapes.map((shape) => shape.middle));
    this.labels
      .selectAll("text")
      .data(placedLabels(this.wantedLabels(points, shapes), points, width, height))
      .join("text")
      .attr("class", (label) => label.kind)
      .attr("x", (label) => label.at[0])
      .attr("y", (label) => label.at[1])
      .text((label) => label.text);
  }

  /** @param {Point[]} middles By link. */
  placeSrlgs(middles) {
    this.srlgs.select("path").attr("d", (f) => d3.line()(data.failures[f].links.map((e) => middles[e])));
    this.srlgs.selectAll("circle").attr("transform", (e) => `translate(${middles[Number(e)]})`);
  }

  /** The most important first. @param {Point[]} points @param {ReturnType<typeof linkShape>[]} shapes */
  wantedLabels(points, shapes) {
    /** @type {(kind: Label["kind"], text: string, at: Point) => Label} */
    const label = (kind, text, at) => ({ kind, text: shortened(text, LONGEST_NAME), at });
    const ends = endsOf(this.picked);
    const groups = this.srlgBox.checked ? this.srlgs.data().map((f) => data.failures[f]) : [];
    return [
      ...this.looks.flatMap(({ role }, e) =>
        role === "failed" ? [label("cross", "×", shapes[e].middle)] : [],
      ),
      ...ends.map((node) => label("end", nodeName(node), points[node])),
      ...groups.flatMap(({ id, links }) =>
        links.slice(0, 1).map((e) => label("group", id, shapes[e].middle)),
      ),
      ...this.labelOrder
        .filter((node) => !ends.includes(node))
        .map((node) => label("name", nodeName(node), points[node])),
      ...this.looks.flatMap(({ note }, e) =>
        note && shapes[e].length > SHORTEST_NOTED_LINK ? [label("taken", note, shapes[e].middle)] : [],
      ),
    ];
  }
}
