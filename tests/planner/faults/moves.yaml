# All of it fits. The test then adds a demand that finds no room.
network:
  links:
    - {from: A, to: B, km: 100}
    - {from: B, to: C, km: 120}
    - {from: C, to: D, km: 110}
    - {from: D, to: E, km: 130}
    - {from: E, to: F, km: 100}
    - {from: F, to: A, km: 140}
    - {from: A, to: D, km: 210}
    - {from: B, to: E, km: 220}
    - {from: C, to: F, km: 200}
minimize: occupied
unserved: allow
spectrum: {slots: 40}
demands:
  - {from: A, to: B, gbps: 100}
  - {from: A, to: C, gbps: 200}
  - {from: A, to: D, gbps: 300}
  - {from: A, to: E, gbps: 100}
  - {from: A, to: F, gbps: 200}
  - {from: B, to: C, gbps: 300}
  - {from: B, to: D, gbps: 100}
  - {from: B, to: E, gbps: 200}
  - {from: B, to: F, gbps: 300}
  - {from: C, to: D, gbps: 100}
  - {from: C, to: E, gbps: 200}
  - {from: C, to: F, gbps: 300}
  - {from: D, to: E, gbps: 100}
  - {from: D, to: F, gbps: 200}
  - {from: E, to: F, gbps: 300}
