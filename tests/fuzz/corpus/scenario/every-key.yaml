format: 1
name: every key
network:
  nodes:
    - {id: A, name: "Washington, DC", lat: 38.9, lon: -77}
    - {id: B, x: 1, y: 2}
    - 007
  links:
    - {from: A, to: B, km: &km 400}
    - {id: south, from: A, to: B, km: 520.5, slots: 320}
    - {from: B, to: 007, km: *km}
srlgs:
  - {id: duct, links: [south, 007-B], cuts_per_year: 0.5, repair_hours: 6}
node_failures: true
unavoidable_risks: ignore
protection: dedicated
modulations:
  - {name: 400ZR, reach_km: 600, gbps: 400, slots: 6}
spectrum: {guard_slots: 1, slots: 384, reserved: [[0, 3]], assign: true}
minimize: width
availability: {cuts_per_1000_km_year: 2, repair_hours: 12, node_cuts_per_year: 0.01}
demands:
  - {id: x, from: A, to: 007, gbps: 400, protection: none, min_availability: 0.999, diverse: [bank]}
