# The path formulation, in MathProg (a subset of AMPL). The numbers are the equations of H. G. Uysal's MSc
# thesis (Bilkent University, 2018); docs/formulations.md says what differs from print.
#
#   eonplan generate configs/trap.yaml --formulation path -o trap.dat
#   glpsol -m models/path.mod -d trap.dat -o trap.sol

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

var C {RESOURCES} integer >= 0;
var spare {RESOURCES} integer >= 0;
var r {PAIRS} binary;                                           # 3.30
var busiest integer >= 0;
var stamp;

minimize total:                                                 # 3.36, with 3.31 and 3.32
  sum {(d, k) in PAIRS} unserved[d, k] * r[d, k]
  + if by_width = 1 then busiest
    else (sum {e in LINKS} slot_price[e] * C[e] + sum {e in SITES} site_price[e] * C[e]
          + path_km * sum {(d, k) in PAIRS}
              (sum {e in ACTIVE[d, k]} km[e] + sum {e in BACKUP[d, k]} km[e]) * r[d, k]);

s.t. one_pair {d in DEMANDS}:                                   # 3.33
  sum {(d, k) in PAIRS} r[d, k] = 1;

s.t. failure {e in RESOURCES, f in FAILURES[e]}:                # 3.35
  sum {(d, k) in SHARED_ON[e]: f in HITS[d, k]} needs[d, k, e] * r[d, k] <= spare[e];
s.t. capacity {e in RESOURCES}:
  sum {(d, k, e) in HOLDS} holds[d, k, e] * r[d, k] + spare[e] <= C[e];

s.t. within_limit {e in LIMITED}: C[e] <= limit[e];
s.t. diverse {e in DIVERSE}: C[e] <= room[e];
s.t. busiest_link {e in LINKS: by_width = 1 and fibres[e] > 0}: C[e] <= fibres[e] * busiest;
s.t. stamped: stamp = stamp_value;

end;
