// What report/page_data.cpp writes. Nodes, links, edges, demands and failures refer to each other by index.

type Maybe = number | null;

interface NetworkNode {
  id: string;
  name: string;
  lat: Maybe;
  lon: Maybe;
  x: Maybe;
  y: Maybe;
}

interface Link {
  id: string;
  from: number;
  to: number;
  km: number;
  /** Of each fibre. */
  slots: Maybe;
  /** Null for as many as are needed. */
  fibres: Maybe;
  /** Of all its fibres. */
  capacity: Maybe;
}

/** What has slots and a load of its own: a link, or with one-way traffic, one direction of it. */
interface Edge {
  link: number;
  from: number;
  to: number;
  litFibres: number;
  active: number;
  spare: number;
  occupied: Maybe;
  unshared: number;
  worstFailure: Maybe;
}

/** A derived SRLG. Its points are [lon, lat]. */
interface Place {
  failure: number;
  kind: "corridor" | "disaster";
  at: Point;
  /** A corridor's length, or a disaster's radius. */
  km: number;
  stretches: Point[][];
}

interface Segment {
  links: number[];
  edges: number[];
  fibres: number[];
  km: number;
  modulation: string;
  slots: number;
  /** The node at which it ends. */
  to: Maybe;
  gsnr: Maybe;
  margin: Maybe;
  firstSlot: Maybe;
  centreThz: Maybe;
}

interface Lightpath {
  /** Where it ends, if its demand has two homes. */
  home?: number | null;
  links: number[];
  km: number;
  segments: Segment[];
}

/** One item at a node, on a link, or at neither. */
interface BillRow {
  item: string;
  node: Maybe;
  link: Maybe;
  quantity: number;
  unitPrice: number;
  total: number;
  watts: Maybe;
  installed: Maybe;
  toBuy: Maybe;
}

interface Bill {
  /** Empty if there is none. */
  currency: string;
  total: number;
  watts: Maybe;
  spend: Maybe;
  /** By sharing, against dedicated backups. */
  saved: number;
  rows: BillRow[];
}

/** Of one node. */
interface Transceivers {
  active: number;
  spare: number;
  regenerations: number;
}

interface Unserved {
  demands: number[];
  servedGbps: number;
  gbps: number;
  weight: number;
  bound: Maybe;
  moreFibre: number[];
}

interface Changes {
  added: number[];
  moved: number[];
  released: string[];
}

interface Demand {
  id: string;
  from: number;
  to: number;
  gbps: number;
  protection: "shared" | "dedicated" | "none";
  active: Lightpath | null;
  backup: Lightpath | null;
  /** What its backup holds while it is lit. */
  claims: [reserve: number, amount: number][];
  exposedTo: number[];
  priority: number;
  carries: string[];
  reason: string;
  secondHome?: number;
  diverse?: string[];
  /** Links and nodes, as failures. */
  via?: number[];
  /** Where it has more, to meet its target. */
  askedProtection?: string;
}

/** The plan's state while one or two risks are down. The blocked are among the lost. */
interface Outage {
  guarded: boolean;
  links: number[];
  switched: number[];
  lost: number[];
  blocked: number[];
  ended: number[];
  spareTaken: [edge: number, slots: number][];
}

interface Failure extends Outage {
  kind: "link" | "srlg" | "node";
  id: string;
}

/** Something that backups compete for. */
interface Reserve {
  size: number;
  /** The link or node that it is at, as a failure. */
  place: number;
}

/** In minutes a year, but for the availability and its target. */
interface DemandDowntime {
  minutes: number;
  contention: number;
  error: number;
  availability: number;
  target: Maybe;
  mayMiss: boolean;
}

interface RiskPair {
  failure: number;
  second: number;
  lostGbps: number;
}

interface Downtime {
  mean: number;
  demands: (DemandDowntime | null)[];
  /** Only the worst. */
  pairs: RiskPair[];
  defaults: string[];
}

interface Violation {
  rule: string;
  message: string;
  demands: number[];
  link: Maybe;
}

interface TracePoint {
  seconds: number;
  objective: Maybe;
  bound: Maybe;
  candidateBound: Maybe;
  unservedWeight: Maybe;
}

interface Totals {
  minimize: "cost" | "occupied" | "width";
  status: string;
  objective: number;
  cost: number;
  occupiedCost: Maybe;
  bound: Maybe;
  boundScope: string;
  width: Maybe;
  fibreKm: Maybe;
  activeSlotKm: number;
  spareSlotKm: number;
  occupiedSlotKm: Maybe;
  litSavedFraction: Maybe;
  savedFraction: number;
}

/** What it takes to lay out a map. */
interface Network {
  nodes: NetworkNode[];
  links: Pick<Link, "from" | "to" | "km">[];
  routes: Point[][];
  places: Place[];
}

interface PageData {
  version: string;
  name: string;
  method: string;
  seconds: Maybe;
  notes: string[];
  totals: Totals;
  reserved: [first: number, last: number][];
  nodes: NetworkNode[];
  /** By node, or empty. */
  transceivers: Transceivers[];
  bill: Bill | null;
  oneWay: boolean;
  links: Link[];
  edges: Edge[];
  /** By link, as [lon, lat]; empty for one that has none. */
  routes: Point[][];
  places: Place[];
  demands: Demand[];
  unserved: Unserved | null;
  changes: Changes | null;
  reserves: Reserve[];
  downtime: Downtime | null;
  failures: Failure[];
  violations: Violation[];
  trace: TracePoint[];
}

// The page's own.

/** A demand may be picked together with a failure, to see where that one goes. */
interface Picked {
  demand?: number;
  link?: number;
  failure?: number;
  /** Fails while the first is still down. */
  second?: number;
}

/** What becomes of a demand in an outage. */
type Fate = "unserved" | "untouched" | "switched" | "ended" | "unprotected" | "cut" | "blocked";

type Point = [x: number, y: number];
type Child = Node | string | null | false;
type Legend = [colour: string, meaning: string][];

interface Column<Row> {
  title: string;
  value: (row: Row, index: number) => string | number | null;
  show?: (value: number) => string;
}

interface TableSpec<Row> {
  /** Of the section that it goes into. */
  id: string;
  title: string;
  rows: Row[];
  columns: Column<Row>[];
  picks: (row: Row, index: number) => Picked;
  /** What the filter finds a row by, besides its cells. */
  otherNames: (row: Row, index: number) => string;
  isViolated?: (row: Row, index: number) => boolean;
}

/** A link on the screen. */
interface Shape {
  path: string;
  middle: Point;
  /** Unit vectors at the middle: across it, and from its `from` to its `to`. */
  down: Point;
  along: Point;
  length: number;
}

interface Label {
  text: string;
  at: Point;
  kind: "name" | "end" | "regenerator" | "taken" | "group" | "cross";
}

/** Two strokes, and what to write on them. The inner runs along one side, unless the link has a role. */
interface LinkLook {
  outer: [colour: string, width: number];
  inner: [colour: string, width: number];
  role?: "failed" | "backup" | "taken";
  note?: string;
  /** Whether to show which way it runs, if traffic is one-way. */
  arrow?: boolean;
}

/** A row of the spectrum. */
interface Fibre {
  edge: number;
  fibre: number;
}

interface Holder {
  fibre: number;
  demand: number;
  kind: "active" | "dedicated" | "spare";
  first: number;
  end: number;
}

/** Adjacent slots of a fibre, from `first` up to but without `end`, that have the same holders. */
interface Run {
  first: number;
  end: number;
  kind: Holder["kind"] | "shared" | "fault";
  holders: Holder[];
}

/** What a pick singles out in the spectrum. */
interface Focus {
  /** Links. */
  cut: Set<number>;
  isLit: (run: Run) => boolean;
  /** Only for a demand whose backup is taken. */
  isTaken?: (run: Run) => boolean;
}
