# How long HiGHS needs on the compact model, with one thread: for a proof on ten demands, and for a gap of 2% on
# fifty. It needs `highs`: see docs/solvers.md.
format: 1
name: The compact model on HiGHS
scenarios:
  - {file: ../nsfnet-50-single-1.yaml}
  - {file: ../nsfnet-10-multi.yaml, options: {gap: 0, time_limit: 120}}
  - {file: ../nsfnet-50-multi-1.yaml}
options: {method: compact, solver: highs, gap: 2%, time_limit: 600}
plots:
  - {name: seconds, title: The time to the gap or the limit, kind: bars, x: scenario, y: seconds}
