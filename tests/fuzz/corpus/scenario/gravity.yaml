direction: one_way
network:
  links: [{from: A, to: B, km: 40}, {from: B, to: C, km: 0}]
demands: {random: 9, gravity: {A: 2, B: 1, C: 0.5}, distance_exponent: 1,
          gbps: {values: [10, 40], weights: [3, 1]}, slots: {min: 2, max: 8, step: 2}}
