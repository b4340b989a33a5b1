# The flow formulation, in MathProg (a subset of AMPL). The numbers are the equations of H. G. Uysal's MSc
# thesis (Bilkent University, 2018); docs/formulations.md says what differs from print.
#
#   eonplan generate configs/trap.yaml --formulation flow -o trap.dat
#   glpsol -m models/flow.mod -d trap.dat -o trap.sol

set LINKS;
param km {LINKS} >= 0;
set LIMITED within LINKS;                # the links that have a capacity
param limit {LIMITED} >= 0;
param fibres {LINKS} >= 0, default 1;    # 0: as many as needed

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

set ARCS;                                # each link in both directions
param link {ARCS} symbolic in LINKS;
param tail {ARCS} symbolic in NODES;
param head {ARCS} symbolic in NODES;

set AVOIDED within DEMANDS cross LINKS, default {d in DEMANDS, e in LINKS: 0 = 1};   # empty unless given
param widest {LINKS} >= 0, default Infinity;   # on a link of several fibres, the most slots of one lightpath

set MODULATIONS;
set PROFILES within DEMANDS cross MODULATIONS;
param reach {PROFILES} >= 0;
param slots {PROFILES} > 0;              # for the demand's rate, with the guard slots

param U {RISKS} >= 0;                    # the most links of the risk on one simple path
param V {d in DEMANDS} := max {(d, p) in PROFILES} slots[d, p];

set GUARDED := {d in DEMANDS: protection[d] <> 'none'};
set SHARED := {d in DEMANDS: protection[d] = 'shared'};
set DEDICATED := {d in DEMANDS: protection[d] = 'dedicated'};
set ARCS_OF {r in RISKS} := {k in ARCS: link[k] in LINKS_OF[r]};
set WAYS {e in LINKS} := {k in ARCS: link[k] = e};
set RISKS_OF {d in GUARDED} := {r in RISKS: (d, r) not in EXEMPT and card(LINKS_OF[r]) > 0};

var C {LINKS} integer >= 0;
var x {DEMANDS, ARCS} binary;                                   # 3.4
var y {GUARDED, ARCS} binary;                                   # 3.5
var v {d in GUARDED, RISKS_OF[d]} binary;                       # 3.6
var a {PROFILES} binary;
var b {(d, p) in PROFILES: d in GUARDED} binary;
var m {DEMANDS} >= 0;
var n {GUARDED} >= 0;
var alpha {DEMANDS, ARCS} >= 0;
var beta {DEDICATED, ARCS} >= 0;
var theta {d in SHARED, ARCS, RISKS_OF[d]} >= 0;                # 3.7
var busiest integer >= 0;
var stamp;

minimize total:                                                 # 3.23
  if by_width = 1 then busiest
  else (sum {e in LINKS} slot_price[e] * C[e]
        + path_km * sum {d in DEMANDS, k in ARCS} km[link[k]] * x[d, k]
        + path_km * sum {d in GUARDED, k in ARCS} km[link[k]] * y[d, k]);

s.t. active_flow {d in DEMANDS, i in NODES}:                    # 3.8
  sum {k in ARCS: tail[k] = i} x[d, k] - sum {k in ARCS: head[k] = i} x[d, k]
  = if i = source[d] then 1 else if i = target[d] then -1 else 0;
s.t. backup_flow {d in GUARDED, i in NODES}:                    # 3.9
  sum {k in ARCS: tail[k] = i} y[d, k] - sum {k in ARCS: head[k] = i} y[d, k]
  = if i = source[d] then 1 else if i = target[d] then -1 else 0;

s.t. avoided {(d, e) in AVOIDED, k in WAYS[e]}: x[d, k] + (if d in GUARDED then y[d, k]) = 0;

s.t. v_min {d in GUARDED, r in RISKS_OF[d]}:                    # 3.10
  sum {k in ARCS_OF[r]} x[d, k] <= U[r] * v[d, r];
s.t. v_max {d in GUARDED, r in RISKS_OF[d]}:
  v[d, r] <= sum {k in ARCS_OF[r]} x[d, k];
s.t. disjoint {d in GUARDED, r in RISKS_OF[d]}:                 # 3.11
  sum {k in ARCS_OF[r]} y[d, k] <= U[r] * (1 - v[d, r]);

s.t. active_modulation {d in DEMANDS}:                          # 3.12
  sum {(d, p) in PROFILES} a[d, p] = 1;
s.t. backup_modulation {d in GUARDED}:                          # 3.13
  sum {(d, p) in PROFILES} b[d, p] = 1;
s.t. active_reach {d in DEMANDS}:                               # 3.14
  sum {k in ARCS} km[link[k]] * x[d, k] <= sum {(d, p) in PROFILES} reach[d, p] * a[d, p] + 1e-6;
s.t. backup_reach {d in GUARDED}:                               # 3.15
  sum {k in ARCS} km[link[k]] * y[d, k] <= sum {(d, p) in PROFILES} reach[d, p] * b[d, p] + 1e-6;
s.t. active_slots {d in DEMANDS}:                               # 3.16
  m[d] = sum {(d, p) in PROFILES} slots[d, p] * a[d, p];
s.t. backup_slots {d in GUARDED}:                               # 3.17
  n[d] = sum {(d, p) in PROFILES} slots[d, p] * b[d, p];

s.t. alpha_min {d in DEMANDS, k in ARCS}:                       # 3.18
  m[d] - V[d] * (1 - x[d, k]) <= alpha[d, k];
s.t. alpha_max {d in DEMANDS, k in ARCS}:
  alpha[d, k] <= V[d] * x[d, k];
s.t. beta_min {d in DEDICATED, k in ARCS}:
  n[d] - V[d] * (1 - y[d, k]) <= beta[d, k];
s.t. beta_max {d in DEDICATED, k in ARCS}:
  beta[d, k] <= V[d] * y[d, k];

s.t. active_fibre {d in DEMANDS, k in ARCS: widest[link[k]] < V[d]}:
  m[d] - V[d] * (1 - x[d, k]) <= widest[link[k]];
s.t. backup_fibre {d in GUARDED, k in ARCS: widest[link[k]] < V[d]}:
  n[d] - V[d] * (1 - y[d, k]) <= widest[link[k]];

s.t. switch {d in SHARED, k in ARCS, r in RISKS_OF[d], hit in ARCS_OF[r]}:   # 3.19
  n[d] + V[d] * (x[d, hit] + y[d, k] - 2) <= theta[d, k, r];
s.t. theta_y {d in SHARED, k in ARCS, r in RISKS_OF[d]}:
  theta[d, k, r] <= V[d] * y[d, k];
s.t. theta_x {d in SHARED, k in ARCS, r in RISKS_OF[d]}:        # 3.20
  theta[d, k, r] <= V[d] * sum {hit in ARCS_OF[r]} x[d, hit];

s.t. capacity {e in LINKS, r in RISKS}:                         # 3.22
  sum {k in WAYS[e]} (sum {d in DEMANDS} alpha[d, k] + sum {d in DEDICATED} beta[d, k]
                      + sum {d in SHARED: r in RISKS_OF[d]} theta[d, k, r]) <= C[e];

s.t. within_limit {e in LIMITED}: C[e] <= limit[e];
s.t. busiest_link {e in LINKS: by_width = 1 and fibres[e] > 0}: C[e] <= fibres[e] * busiest;
s.t. stamped: stamp = stamp_value;

end;
