{
  "network": {"links": [{"from": "A", "to": "B", "km": 400, "slot_price": 2, "fibre_price": 900}]},
  "modulations": [{"name": "ZR", "gbps": 400, "slots": 6, "reach_km": 600}],
  "equipment": [{"name": "pluggable", "price": 9000, "watts": 23, "modes": ["ZR"], "tunes_thz": [191.3, 196.1]}],
  "costs": {"currency": "EUR", "fibre_end": 15000, "amplifier": 4000},
  "existing": {"lightpaths": [], "installed": [{"item": "fibre_end", "place": "A", "quantity": 2}]},
  "demands": [{"from": "A", "to": "B", "gbps": 400}]
}
