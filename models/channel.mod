# The channel formulation, in MathProg (a subset of AMPL): the path formulation, with a binary for each first slot
# of each candidate's segments and one for each cell that is held. The numbers are the equations of H. G. Uysal's
# MSc thesis (Bilkent University, 2018).
#
#   eonplan generate configs/trap.yaml --formulation channel --set spectrum.slots=16 -o trap.dat
#   glpsol -m models/channel.mod -d trap.dat -o trap.sol

set LINKS;
param km {LINKS} >= 0;
set LIMITED within LINKS;                # the links that have a capacity
param limit {LIMITED} >= 0;
param fibres {LINKS} >= 0, default 1;    # 0: as many as needed
set SITES, default {};                   # where transceivers count: each node, for each kind of them
set DIVERSE, default {};                 # each `diverse` group with each risk, which active paths hold
param room {DIVERSE} >= 0;
set RESOURCES := LINKS union SITES union DIVERSE;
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

set PAIRS dimen 2;                       # a demand, and the number of one of its candidates
set ACTIVE {PAIRS} within LINKS;
set BACKUP {PAIRS} within LINKS;
param active_slots {PAIRS} >= 0;
param backup_slots {PAIRS} >= 0;

param unserved {PAIRS} >= 0, default 0;  # the price of a pair with no paths

# What a pair always holds of a resource, and what its shared backup needs. The data states both where
# there are more resources than links.
set HOLDS dimen 3, default setof {(d, k) in PAIRS, e in ACTIVE[d, k] union BACKUP[d, k]:
  e in ACTIVE[d, k] or protection[d] = 'dedicated'} (d, k, e);
set NEEDS dimen 3, default setof {(d, k) in PAIRS, e in BACKUP[d, k]: protection[d] = 'shared'} (d, k, e);
param holds {(d, k, e) in HOLDS}, default (if e in ACTIVE[d, k] then active_slots[d, k])
  + (if e in BACKUP[d, k] and protection[d] = 'dedicated' then backup_slots[d, k]);
param needs {(d, k, e) in NEEDS}, default backup_slots[d, k];

set RISKS_AT {e in LINKS} := {f in RISKS: e in LINKS_OF[f]};
# A set, so a backup counts once for a risk that its active path touches twice.
set HITS {(d, k) in PAIRS} := setof {e in ACTIVE[d, k], f in RISKS_AT[e]: (d, f) not in EXEMPT} f;
set SHARED_ON {e in RESOURCES} := setof {(d, k, e) in NEEDS} (d, k);
set FAILURES {e in RESOURCES} := setof {(d, k) in SHARED_ON[e], f in HITS[d, k]} f;

param by_cells binary;                   # 1 prices the cells that are held, in place of the counted slots
param fibre_km >= 0;                     # the price of a km of lit fibre
param fibre_price {e in LINKS} >= 0, default fibre_km * km[e];
param band {LINKS} >= 0;                 # the slots of each fibre
param fibre_count {LINKS} >= 1;
set FIBRES {e in LINKS} := 0 .. fibre_count[e] - 1;
set SLOTS := 0 .. max {e in LINKS} band[e] - 1;
set CELLS := {e in LINKS, f in FIBRES[e], t in 0 .. band[e] - 1};

set LIGHTS;                              # the segments of all candidates
param demand {LIGHTS} symbolic in DEMANDS;
param pair {LIGHTS};
param size {LIGHTS} > 0;                 # in slots
param shares {LIGHTS} binary;            # 1 for a shared backup's
set CROSSES {LIGHTS} within LINKS;
set FIRSTS {LIGHTS};                     # the first slots that it may take
set BARRED dimen 3;                      # a segment in service, a link, and a fibre that it is not on
set LIGHTS_ON {e in LINKS} := {n in LIGHTS: e in CROSSES[n]};

var C {RESOURCES} integer >= 0;
var spare {RESOURCES} integer >= 0;
var r {PAIRS} binary;                                           # 3.30
var busiest integer >= 0;
var stamp;
var x {n in LIGHTS, FIRSTS[n]} binary;
var on {n in LIGHTS, e in CROSSES[n], FIBRES[e], FIRSTS[n]: fibre_count[e] > 1} binary;
var unshared {CELLS} >= 0;
var held {CELLS} binary;
var lit {e in LINKS, FIBRES[e]: fibre_price[e] > 0} binary;
var used {SLOTS} binary;

minimize total:                                                 # 3.36, with 3.31 and 3.32
  sum {(d, k) in PAIRS} unserved[d, k] * r[d, k]
  + if by_width = 1 then busiest
    else (sum {e in LINKS} slot_price[e] * C[e] + sum {e in SITES} site_price[e] * C[e]
          + sum {e in LINKS, f in FIBRES[e]: fibre_price[e] > 0} fibre_price[e] * lit[e, f]
          + path_km * sum {(d, k) in PAIRS}
              (sum {e in ACTIVE[d, k]} km[e] + sum {e in BACKUP[d, k]} km[e]) * r[d, k]);

s.t. one_pair {d in DEMANDS}:                                   # 3.33
  sum {(d, k) in PAIRS} r[d, k] = 1;

s.t. failure {e in RESOURCES, f in FAILURES[e]}:                # 3.35
  sum {(d, k) in SHARED_ON[e]: f in HITS[d, k]} needs[d, k, e] * r[d, k] <= spare[e];
s.t. capacity {e in RESOURCES}:
  sum {(d, k, e) in HOLDS} holds[d, k, e] * r[d, k] + spare[e] <= C[e];

s.t. one_channel {n in LIGHTS}: sum {s in FIRSTS[n]} x[n, s] = r[demand[n], pair[n]];
s.t. one_fibre {n in LIGHTS, e in CROSSES[n], s in FIRSTS[n]: fibre_count[e] > 1}:
  sum {f in FIBRES[e]} on[n, e, f, s] = x[n, s];
s.t. barred {(n, e, f) in BARRED, s in FIRSTS[n]}: on[n, e, f, s] = 0;

s.t. unshared_count {(e, f, t) in CELLS}:
  sum {n in LIGHTS_ON[e], s in FIRSTS[n]: shares[n] = 0 and s <= t and t < s + size[n]}
    (if fibre_count[e] > 1 then on[n, e, f, s] else x[n, s]) = unshared[e, f, t];
s.t. alone {(e, f, t) in CELLS}: unshared[e, f, t] <= held[e, f, t];
s.t. switched {(e, f, t) in CELLS, g in FAILURES[e]}:
  sum {n in LIGHTS_ON[e], s in FIRSTS[n]:
       shares[n] = 1 and g in HITS[demand[n], pair[n]] and s <= t and t < s + size[n]}
    (if fibre_count[e] > 1 then on[n, e, f, s] else x[n, s]) + unshared[e, f, t] <= held[e, f, t];

s.t. occupied {e in LINKS: by_cells = 1}: sum {(e, f, t) in CELLS} held[e, f, t] <= C[e];
s.t. lit_fibre {(e, f, t) in CELLS: fibre_price[e] > 0}: held[e, f, t] <= lit[e, f];
s.t. top {(e, f, t) in CELLS: by_width = 1}: held[e, f, t] <= used[t];
s.t. below {t in SLOTS: by_width = 1 and t > 0}: used[t] <= used[t - 1];
s.t. width {1 .. by_width}: sum {t in SLOTS} used[t] <= busiest;

s.t. within_limit {e in LIMITED}: C[e] <= limit[e];
s.t. diverse {e in DIVERSE}: C[e] <= room[e];
s.t. busiest_link {e in LINKS: by_width = 1 and fibres[e] > 0}: C[e] <= fibres[e] * busiest;
s.t. stamped: stamp = stamp_value;

end;
