network: {file: topology.json}
modulations: {file: equipment.json}
spectrum: {slots: 384}
regenerators: anywhere
costs: {transceiver: 500}
protection: dedicated
demands:
  - {from: A, to: C, gbps: 400}
  - {from: B, to: D, gbps: 200}
