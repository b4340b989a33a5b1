import {
  edgesOf,
  data,
  failureOfNode,
  failuresOfKind,
  loadOf,
  regeneratorsOf,
  violatedLinks,
} from "./data.js";
import { byId, cssColour, drawToFit, fixedSize, showLegend } from "./dom.js";
import { figure, shortened } from "./format.js";
import { edgeShape, fitting, linkShape, pathAlong, placedLabels, routeShape } from "./geometry.js";
import { layOut } from "./layout.js";
import { linkLegend, linkLooks } from "./looks.js";
import { edgeName, failureName, nodeName } from "./names.js";
import { onPick, pick, pickOnly, pickSecond } from "./picking.js";
import { isCorridor, outlineOf, placeTitle } from "./places.js";
import { setUpZoom } from "./zooming.js";

const NODE_RADIUS = data.nodes.length > 120 ? 3.5 : data.nodes.length > 30 ? 5 : 8;
const LONGEST_NAME = 28;
const SHORTEST_NOTED_LINK = 36;

/** Node indices, the busiest first: those keep their labels in a crowd. */
function nodesByLoad() {
  const load = data.nodes.map(() => 0);
  for (const edge of data.edges) {
    load[edge.from] += loadOf(edge);
    load[edge.to] += loadOf(edge);
  }
  return d3.range(load.length).sort((a, b) => load[b] - load[a]);
}

/** @param {Picked} picked */
function endsOf({ demand, link }) {
  const item = demand !== undefined ? data.demands[demand] : link !== undefined ? data.links[link] : null;
  const secondHome = demand === undefined ? undefined : data.demands[demand].secondHome;
  if (!item) return [];
  return secondHome === undefined ? [item.from, item.to] : [item.from, item.to, secondHome];
}

/** Those of the picked demand, or with nothing picked, of the whole plan. @param {Picked} picked */
function regeneratorsIn({ demand, link, failure }) {
  if (demand !== undefined)
    return [data.demands[demand].active, data.demands[demand].backup].flatMap(regeneratorsOf);
  if (link !== undefined || failure !== undefined) return [];
  return d3.range(data.transceivers.length).filter((node) => data.transceivers[node].regenerations > 0);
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
  layout = layOut(data);
  labelOrder = nodesByLoad();
  /** @type {Picked} */
  picked = {};
  looks = linkLooks({});
  routes = data.routes.map((route) => this.projected(route));
  outlines = data.places.map((place) => outlineOf(place).map((line) => this.projected(line)));
  extent = [...this.layout.points, ...this.routes.flat()];
  places = this.addPlaces();
  links = this.addLinks();
  arrows = this.svg.append("g");
  srlgs = this.addSrlgs();
  nodes = this.addNodes();
  labels = this.svg.append("g");

  constructor() {
    /** @type {d3.ZoomBehavior<HTMLElement, unknown>} */
    const zoom = d3.zoom();
    zoom.scaleExtent([0.5, 200]).on("zoom", () => this.place());
    setUpZoom("map", zoom, byId("map"), true);
    this.svg.on("click", () => d3.event.target === this.svg.node() && pickOnly({}));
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
    const links = this.svg.append("g").selectAll("g").data(data.edges).join("g").attr("class", "link");
    links.on("click", ({ link }) => clickOn({ link }, link));
    links
      .append("title")
      .text(
        ({ link, active, spare }, edge) =>
          `${edgeName(edge)}: ${figure(data.links[link].km)} km, ${active} active and ${spare} spare slots`,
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
    srlgs.append("title").text((f) => `${failureName(f)}: click to fail it`);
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
      .attr("class", (_, edge) => `link ${looks[edge].role ?? ""}`)
      .classed("picked", ({ link }) => link === picked.link)
      .classed("violated", ({ link }) => violatedLinks.has(link));
    this.links.select(".halo").attr("stroke-width", (_, edge) => Math.max(looks[edge].outer[1], 4) + 7);
    this.svg.classed("following", picked.demand !== undefined);
    for (const stroke of /** @type {const} */ (["outer", "inner"])) {
      this.links
        .select(`.${stroke}`)
        .style("stroke", (_, edge) => cssColour(looks[edge][stroke][0]))
        .attr("stroke-width", (_, edge) => looks[edge][stroke][1]);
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
    showLegend(
      "map-legend",
      legend,
      [data.oneWay && "Each direction keeps to the right.", this.layout.remark].filter(Boolean).join(" "),
    );
    this.place();
  }

  place() {
    const { width, height } = fixedSize("map");
    const transform = d3.zoomTransform(byId("map"));
    const fit = fitting(this.extent, width, height);
    const onScreen = (/** @type {Point[]} */ line) => line.map((point) => transform.apply(fit(point)));
    const points = onScreen(this.layout.points);
    const shapes = this.routes.map((route, e) =>
      route.length > 0 ? routeShape(points, e, onScreen(route)) : linkShape(points, e),
    );
    this.places.attr("d", (_, i) => this.outlines[i].map((line) => pathAlong(onScreen(line))).join(""));
    const edges = data.edges.map((one, edge) =>
      edgeShape(one, shapes[one.link], Math.max(this.looks[edge].outer[1], this.looks[edge].inner[1])),
    );
    this.placeEdges(edges);
    this.nodes.attr("cx", (_, node) => points[node][0]).attr("cy", (_, node) => points[node][1]);
    if (this.srlgBox.checked) this.placeSrlgs(shapes.map((shape) => shape.middle));
    this.labels
      .selectAll("text")
      .data(placedLabels(this.wantedLabels(points, edges), points, width, height))
      .join("text")
      .attr("class", (label) => label.kind)
      .attr("x", (label) => label.at[0])
      .attr("y", (label) => label.at[1])
      .text((label) => label.text);
  }

  /** @param {ReturnType<typeof edgeShape>[]} shapes */
  placeEdges(shapes) {
    this.links.attr("transform", (_, edge) => `translate(${shapes[edge].shift})`);
    for (const stroke of [".halo", ".outer", ".inner"])
      this.links.select(stroke).attr("d", (_, edge) => shapes[edge].path);
    this.links.select(".inner").attr("transform", (_, edge) => {
      const { outer, inner, role } = this.looks[edge];
      const shift = role ? 0 : (outer[1] - inner[1]) / 2;
      return `translate(${shapes[edge].down.map((step) => shift * step)})`;
    });
    this.arrows
      .selectAll("polygon")
      .data(shapes.filter((_, edge) => data.oneWay && this.looks[edge].arrow))
      .join("polygon")
      .attr("class", "arrow")
      .attr("points", "7,0 -5,6 -5,-6")
      .attr(
        "transform",
        ({ middle, shift, along: [x, y] }) => `translate(${shift}) matrix(${[x, y, -y, x, middle]})`,
      );
  }

  /** @param {Point[]} middles By link. */
  placeSrlgs(middles) {
    this.srlgs.select("path").attr("d", (f) => d3.line()(data.failures[f].links.map((e) => middles[e])));
    this.srlgs.selectAll("circle").attr("transform", (e) => `translate(${middles[Number(e)]})`);
  }

  /** The most important first. @param {Point[]} points @param {ReturnType<typeof edgeShape>[]} shapes By edge. */
  wantedLabels(points, shapes) {
    /** @type {(kind: Label["kind"], text: string, at: Point) => Label} */
    const label = (kind, text, at) => ({ kind, text: shortened(text, LONGEST_NAME), at });
    const middleOf = (/** @type {number} */ e) => shapes[edgesOf[e][0]].middle;
    const ends = endsOf(this.picked);
    const regenerators = new Set(this.picked.demand === undefined ? [] : regeneratorsIn(this.picked));
    const groups = this.srlgBox.checked ? this.srlgs.data().map((f) => data.failures[f]) : [];
    const names = this.labelOrder
      .filter((node) => !ends.includes(node) && !regenerators.has(node))
      .map((node) => label("name", nodeName(node), points[node]));
    const notes = this.looks.flatMap(({ note }, edge) => {
      const { middle, down, length } = shapes[edge];
      // Each direction's note is on its own side.
      const at = /** @type {Point} */ (
        data.oneWay ? [middle[0] - 20 * down[0], middle[1] - 13 * down[1]] : middle
      );
      return note && length > SHORTEST_NOTED_LINK ? [label("taken", note, at)] : [];
    });
    return [
      ...edgesOf.flatMap(([edge], e) =>
        this.looks[edge].role === "failed" ? [label("cross", "×", middleOf(e))] : [],
      ),
      ...ends.map((node) => label("end", nodeName(node), points[node])),
      ...[...regenerators].map((node) => label("regenerator", nodeName(node), points[node])),
      ...groups.flatMap(({ id, links }) => links.slice(0, 1).map((e) => label("group", id, middleOf(e)))),
      ...(this.picked.demand === undefined ? [...names, ...notes] : [...notes, ...names]),
    ];
  }
}
