# The three counted formulations side by side, on three solvers. All get the same greedy start, so the gaps show
# what each model lets a solver do. It needs `highs` and `scip`: see docs/solvers.md.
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
plots:
  - {name: gap, title: The gap after 30 s, kind: bars, x: demands.random, x_label: demands, y: gap, series: [method, solver]}
