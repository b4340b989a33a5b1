# The three counted formulations side by side, on three solvers. Each starts from a greedy plan. The path
# model holds 30 pairs a demand, so the bound in its gap is eonplan's own, and `candidate_bound` is the solver's.
# It needs `highs` and `scip`: see docs/solvers.md.
format: 1
name: Three formulations on three solvers
scenarios:
  - {file: ../nsfnet-all-multi.yaml, name: nsfnet}
options:
  time_limit: 30
  gap: 0
  start: greedy
  candidates: 30
  demands: {random: 5, seed: 1, gbps: 1000}
matrix:
  demands.random: [5, 10, 20, 50]
  method: [flow, compact, path]
  solver: [cbc, highs, scip]
group_by: [demands.random, method, solver]
legend: {demands.random: demands, cbc: CBC, highs: HiGHS, scip: SCIP}
plots:
  - {name: gap, title: The gap at the time limit, kind: bars, x: demands.random, y: gap, series: [method, solver]}
