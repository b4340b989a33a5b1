# COST 239, 11 nodes and 26 links. Links and positions are from XLRON (github.com/micdoh/XLRON, MIT). The lengths
# are half those of its cost239_deeprmsa, and equal those of M. Bianchetti's RSAinstances
# (github.com/exactasmache/RSAinstances, MIT); other papers have other lengths. The traffic is made up.
format: 1
name: cost239
network:
  nodes:
    - {id: London, lat: 51.5, lon: -0.12}
    - {id: Paris, lat: 48.85, lon: 2.35}
    - {id: Brussels, lat: 50.85, lon: 4.35}
    - {id: Amsterdam, lat: 52.37, lon: 4.89}
    - {id: Luxembourg, lat: 49.61, lon: 6.13}
    - {id: Zurich, lat: 47.37, lon: 8.54}
    - {id: Milan, lat: 45.46, lon: 9.18}
    - {id: Copenhagen, lat: 55.67, lon: 12.56}
    - {id: Berlin, lat: 52.52, lon: 13.41}
    - {id: Prague, lat: 50.08, lon: 14.43}
    - {id: Vienna, lat: 48.21, lon: 16.37}
  links:
    - {from: London, to: Paris, km: 450}
    - {from: London, to: Brussels, km: 390}
    - {from: London, to: Amsterdam, km: 550}
    - {from: London, to: Copenhagen, km: 1310}
    - {from: Paris, to: Brussels, km: 300}
    - {from: Paris, to: Luxembourg, km: 400}
    - {from: Paris, to: Zurich, km: 600}
    - {from: Paris, to: Milan, km: 820}
    - {from: Paris, to: Berlin, km: 1090}
    - {from: Brussels, to: Amsterdam, km: 210}
    - {from: Brussels, to: Luxembourg, km: 220}
    - {from: Brussels, to: Milan, km: 930}
    - {from: Amsterdam, to: Luxembourg, km: 390}
    - {from: Amsterdam, to: Copenhagen, km: 760}
    - {from: Amsterdam, to: Berlin, km: 660}
    - {from: Luxembourg, to: Zurich, km: 350}
    - {from: Luxembourg, to: Prague, km: 730}
    - {from: Zurich, to: Milan, km: 320}
    - {from: Zurich, to: Prague, km: 565}
    - {from: Zurich, to: Vienna, km: 730}
    - {from: Milan, to: Vienna, km: 820}
    - {from: Copenhagen, to: Berlin, km: 390}
    - {from: Copenhagen, to: Prague, km: 740}
    - {from: Berlin, to: Prague, km: 340}
    - {from: Berlin, to: Vienna, km: 660}
    - {from: Prague, to: Vienna, km: 320}
demands: {all_pairs: true, gbps: 100}
