# The compact flow formulation, in MathProg (a subset of AMPL). docs/compact.md explains it.
#
#   eonplan generate configs/trap.yaml --formulation compact -o trap.dat
#   glpsol -m models/compact.mod -d trap.dat -o trap.sol

set LINKS;                               # under one-way traffic, each direction of each
param km {LINKS} >= 0;
set LIMITED within LINKS;                # the links that have a capacity
param limit {LIMITED} >= 0;
param fibres {LINKS} >= 0, default 1;    # 0: as many as needed
set SITES, default {};                   # where transceivers count: each node, for each kind of them
set RESOURCES := LINKS union SITES;
param transceiver >= 0, default 0;       # the price of one
param site_price {SITES} >= 0, default transceiver;

set RISKS;                               # each link, each SRLG, and each node if nodes can fail
set LINKS_OF {RISKS} within LINKS;

set DEMANDS;
param protection {DEMANDS} symbolic in {'shared', 'dedicated', 'none'};
set EXEMPT within DEMANDS cross RISKS;   # a demand's own ends, and its ignored unavoidable risks

param slot_km >= 0, default 1;           # the price of a slot on a km of link
param slot_price {e in LINKS} >= 0, default slot_km * km[e];
param path_km >= 0, default 1;           # the price of a km of path
param by_width binary;                   # 1 minimises the busiest link in place of the cost
param stamp_value;                       # lets `eonplan validate` tell which data a solution is for

set NODES;
param source {DEMANDS} symbolic in NODES;
param target {DEMANDS} symbolic in NODES;
param kind {SITES}, default 0;
set ENDS within DEMANDS cross SITES;     # where the demand's transceivers are
set OPTIONAL within DEMANDS;             # those that may be left out
param unserved {OPTIONAL} >= 0;          # the price of that
set ORDERED within DEMANDS;              # with --prune: those whose two paths could swap their roles

set ARCS;                                # each link in both directions
param link {ARCS} symbolic in LINKS;
param tail {ARCS} symbolic in NODES;
param head {ARCS} symbolic in NODES;
param cable {ARCS} symbolic;             # the same for an arc and its reverse
set CABLES := setof {k in ARCS} cable[k];

# A path that touches a risk takes an arc of one of its gates. A risk within another has none.
set GATES dimen 2;                       # a risk, and a number
set GATE {GATES} within ARCS;
param gates {r in RISKS} := card({(r, g) in GATES});

# Each flow has only the arcs that some pair of paths can take.
set CHOICES dimen 3;                     # a demand, its active path's modulation, and its backup's or 'none'
param x_km {CHOICES} >= 0;               # the reach
param x_slots {CHOICES} > 0;
param x_carriers {CHOICES} >= 0;
param x_kind {CHOICES};                  # of its transceivers
param x_noisy {CHOICES} binary;          # 1 if it has a noise budget
set X {CHOICES} within ARCS;
set BACKUPS dimen 2;                     # a demand, and its backup's modulation
param y_km {BACKUPS} >= 0;
param y_slots {BACKUPS} > 0;
param y_carriers {BACKUPS} >= 0;
param y_kind {BACKUPS};
param y_noisy {BACKUPS} binary;
set Y {BACKUPS} within ARCS;
set FAILURES within DEMANDS cross RISKS; # those that count for the demand, and that it can touch
set T {FAILURES} within ARCS;
set SHARES dimen 2;                      # a modulation, and a link
param share {SHARES} >= 0;               # the link's part of the modulation's noise budget

set SHARED := {(d, q) in BACKUPS: protection[d] = 'shared'};
set SWITCHED := {(d, r) in FAILURES: protection[d] = 'shared'};
set LEVELS := setof {(d, q) in SHARED} y_slots[d, q];
param below {l in LEVELS} := max {m in LEVELS union {0}: m < l} m;

var C {RESOURCES} integer >= 0;
var spare {RESOURCES} integer >= 0;
var z {LINKS, LEVELS} binary;
var c {CHOICES} binary;
var u {OPTIONAL} binary;
var x {(d, p, q) in CHOICES, X[d, p, q]} binary;
var y {(d, q) in BACKUPS, Y[d, q]} binary;
var v {(d, p, q) in CHOICES, (d, r) in FAILURES} >= 0, <= 1;
var t {(d, r) in SWITCHED, T[d, r]} >= 0;
var busiest integer >= 0;
var stamp;

minimize total:
  sum {d in OPTIONAL} unserved[d] * u[d]
  + if by_width = 1 then busiest
    else (sum {e in LINKS} slot_price[e] * C[e] + sum {e in SITES} site_price[e] * C[e]
          + path_km * sum {(d, p, q) in CHOICES, k in X[d, p, q]} km[link[k]] * x[d, p, q, k]
          + path_km * sum {(d, q) in BACKUPS, k in Y[d, q]} km[link[k]] * y[d, q, k]);

s.t. one_choice {d in DEMANDS}:
  sum {(d, p, q) in CHOICES} c[d, p, q] + (if d in OPTIONAL then u[d]) = 1;

s.t. x_flow {(d, p, q) in CHOICES, i in NODES: i <> target[d]}:
  sum {k in X[d, p, q]: tail[k] = i} x[d, p, q, k] - sum {k in X[d, p, q]: head[k] = i} x[d, p, q, k]
  = if i = source[d] then c[d, p, q];
s.t. y_flow {(d, q) in BACKUPS, i in NODES: i <> target[d]}:
  sum {k in Y[d, q]: tail[k] = i} y[d, q, k] - sum {k in Y[d, q]: head[k] = i} y[d, q, k]
  = if i = source[d] then sum {(d, p, q) in CHOICES} c[d, p, q];
s.t. y_simple {(d, q) in SHARED, i in NODES}:
  sum {k in Y[d, q]: head[k] = i} y[d, q, k] <= sum {(d, p, q) in CHOICES} c[d, p, q];

s.t. x_reach {(d, p, q) in CHOICES}:
  sum {k in X[d, p, q]} km[link[k]] * x[d, p, q, k] <= x_km[d, p, q] * c[d, p, q] + 1e-6;
s.t. y_reach {(d, q) in BACKUPS}:
  sum {k in Y[d, q]} km[link[k]] * y[d, q, k] <= y_km[d, q] * sum {(d, p, q) in CHOICES} c[d, p, q] + 1e-6;
s.t. x_noise {(d, p, q) in CHOICES: x_noisy[d, p, q] = 1}:
  sum {k in X[d, p, q]} share[p, link[k]] * x[d, p, q, k] <= c[d, p, q];
s.t. y_noise {(d, q) in BACKUPS: y_noisy[d, q] = 1}:
  sum {k in Y[d, q]} share[q, link[k]] * y[d, q, k] <= sum {(d, p, q) in CHOICES} c[d, p, q];

s.t. touch {(d, p, q) in CHOICES, (d, r) in FAILURES, (r, g) in GATES}:
  sum {k in GATE[r, g] inter X[d, p, q]} x[d, p, q, k] <= v[d, p, q, r];
s.t. only_touch {(d, p, q) in CHOICES, (d, r) in FAILURES: gates[r] = 1}:
  sum {k in GATE[r, 1] inter X[d, p, q]} x[d, p, q, k] >= v[d, p, q, r];
s.t. disjoint {(d, q) in BACKUPS, (d, r) in FAILURES, (r, g) in GATES}:
  sum {(d, p, q) in CHOICES} (v[d, p, q, r] - c[d, p, q]) + sum {k in GATE[r, g] inter Y[d, q]} y[d, q, k] <= 0;

s.t. t_flow {(d, r) in SWITCHED, i in NODES: i <> target[d]}:
  sum {k in T[d, r]: tail[k] = i} t[d, r, k] - sum {k in T[d, r]: head[k] = i} t[d, r, k]
  = if i = source[d] then sum {(d, p, q) in CHOICES} y_slots[d, q] * v[d, p, q, r];
s.t. t_on_y {(d, r) in SWITCHED, l in CABLES}:
  sum {k in T[d, r]: cable[k] = l}
    (t[d, r, k] - sum {(d, q) in BACKUPS: k in Y[d, q]} y_slots[d, q] * y[d, q, k]) <= 0;

s.t. failure {e in RESOURCES, r in RISKS: gates[r] > 0}:
  sum {(d, r) in SWITCHED, k in T[d, r]: link[k] = e} t[d, r, k]
  + sum {(d, r) in SWITCHED, (d, p, q) in CHOICES: (d, e) in ENDS and kind[e] = y_kind[d, q]}
      max(0, y_carriers[d, q] - if x_kind[d, p, q] = y_kind[d, q] then x_carriers[d, p, q]) * v[d, p, q, r] <= spare[e];

s.t. level {(d, q) in SHARED, e in LINKS}:
  sum {(d, w) in SHARED, k in Y[d, w]: link[k] = e and y_slots[d, w] >= y_slots[d, q]} y[d, w, k]
  <= z[e, y_slots[d, q]];
s.t. level_order {e in LINKS, l in LEVELS: below[l] > 0}: z[e, l] <= z[e, below[l]];
s.t. level_sum {e in LINKS}: sum {l in LEVELS} (l - below[l]) * z[e, l] <= spare[e];

s.t. capacity {e in RESOURCES}:
  sum {(d, p, q) in CHOICES, k in X[d, p, q]: link[k] = e} x_slots[d, p, q] * x[d, p, q, k]
  + sum {(d, q) in BACKUPS diff SHARED, k in Y[d, q]: link[k] = e} y_slots[d, q] * y[d, q, k]
  + sum {(d, p, q) in CHOICES: (d, e) in ENDS}
      ((if x_kind[d, p, q] = kind[e] then x_carriers[d, p, q])
       + if protection[d] = 'dedicated' and y_kind[d, q] = kind[e] then y_carriers[d, q]) * c[d, p, q]
  + spare[e] <= C[e];

s.t. shorter {d in ORDERED}:
  sum {(d, p, q) in CHOICES, k in X[d, p, q]} km[link[k]] * x[d, p, q, k]
  <= sum {(d, q) in BACKUPS, k in Y[d, q]} km[link[k]] * y[d, q, k] + 1e-6;

s.t. within_limit {e in LIMITED}: C[e] <= limit[e];
s.t. busiest_link {e in LINKS: by_width = 1 and fibres[e] > 0}: C[e] <= fibres[e] * busiest;
s.t. stamped: stamp = stamp_value;

end;
