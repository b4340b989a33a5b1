# A national network: 13 Spanish cities, and 150 services in three classes. docs/tutorial.md plans it.
# The modes are the OpenROADM MSA's. The lengths, the services, the kinds of transceiver, their power and all
# prices are made up: put in your own before you trust a bill.
format: 1
name: spain

network:
  nodes:
    - {id: Madrid, lat: 40.42, lon: -3.70}
    - {id: Barcelona, lat: 41.39, lon: 2.17}
    - {id: Valencia, lat: 39.47, lon: -0.38}
    - {id: Seville, lat: 37.39, lon: -5.98}
    - {id: Zaragoza, lat: 41.65, lon: -0.89}
    - {id: Malaga, lat: 36.72, lon: -4.42}
    - {id: Murcia, lat: 37.99, lon: -1.13}
    - {id: Bilbao, lat: 43.26, lon: -2.93}
    - {id: Valladolid, lat: 41.65, lon: -4.72}
    - {id: Oviedo, lat: 43.36, lon: -5.85}
    - {id: Santiago, lat: 42.88, lon: -8.54}
    - {id: Merida, lat: 38.92, lon: -6.34}
    - {id: Cordoba, lat: 37.89, lon: -4.78}
  links:
    - {from: Madrid, to: Zaragoza, km: 320}
    - {from: Madrid, to: Valencia, km: 360}
    - {from: Madrid, to: Valladolid, km: 200}
    - {from: Madrid, to: Merida, km: 340}
    - {from: Madrid, to: Cordoba, km: 390}
    - {from: Zaragoza, to: Barcelona, km: 310}
    - {from: Zaragoza, to: Bilbao, km: 300}
    - {from: Zaragoza, to: Valencia, km: 310}
    - {from: Barcelona, to: Valencia, km: 350}
    - {from: Valencia, to: Murcia, km: 230}
    - {from: Murcia, to: Malaga, km: 400}
    - {from: Malaga, to: Seville, km: 210}
    - {from: Malaga, to: Cordoba, km: 160}
    - {from: Cordoba, to: Seville, km: 140}
    - {from: Seville, to: Merida, km: 190}
    - {from: Merida, to: Valladolid, km: 400}
    - {from: Valladolid, to: Bilbao, km: 280}
    - {from: Valladolid, to: Santiago, km: 450}
    - {from: Santiago, to: Oviedo, km: 320}
    - {from: Oviedo, to: Bilbao, km: 280}

modulations: {catalogue: openroadm}
equipment:                        # the price and power of one transceiver
  - {name: metro, price: 6000, watts: 20, modes: [100G-32GBd, 200G-32GBd]}
  - {name: pluggable, price: 10000, watts: 25, modes: [200G-63GBd, 300G-63GBd, 400G-63GBd]}
  - {name: longhaul, price: 17000, watts: 120, modes: [400G-118GBd, 600G-118GBd, 800G-118GBd, 800G-131GBd]}
costs: {currency: EUR, slot_km: 1, path_km: 0}   # 12.5 GHz on a km of fibre
spectrum: {slots: 384}
minimize: occupied

classes:
  gold: {protection: dedicated, min_availability: 0.9999, priority: 10}
  silver: {protection: shared, priority: 3}
  bronze: {protection: none}

services:                         # `count` makes bank-bcn, bank-bcn#2 and so on
  - {id: bank-bcn, from: Madrid, to: Barcelona, gbps: 10, class: gold, count: 12}
  - {id: bank-bio, from: Madrid, to: Bilbao, gbps: 10, class: gold, count: 8}
  - {id: bank-vlc, from: Madrid, to: Valencia, gbps: 10, class: gold, count: 6}
  - {id: exchange, from: Madrid, to: Barcelona, gbps: 100, class: gold, count: 2}
  - {id: state-svq, from: Madrid, to: Seville, gbps: 10, class: gold, count: 6}
  - {id: mobile-bcn, from: Madrid, to: Barcelona, gbps: 100, class: silver, count: 7}
  - {id: mobile-vlc, from: Madrid, to: Valencia, gbps: 100, class: silver, count: 4}
  - {id: mobile-svq, from: Madrid, to: Seville, gbps: 100, class: silver, count: 4}
  - {id: mobile-bio, from: Madrid, to: Bilbao, gbps: 100, class: silver, count: 3}
  - {id: mobile-agp, from: Madrid, to: Malaga, gbps: 100, class: silver, count: 2}
  - {id: mobile-scq, from: Madrid, to: Santiago, gbps: 100, class: silver, count: 2}
  - {id: mobile-east, from: Barcelona, to: Valencia, gbps: 100, class: silver, count: 3}
  - {id: office-bcn, from: Madrid, to: Barcelona, gbps: 10, class: silver, count: 10}
  - {id: office-zaz, from: Madrid, to: Zaragoza, gbps: 10, class: silver, count: 9}
  - {id: office-vll, from: Madrid, to: Valladolid, gbps: 10, class: silver, count: 8}
  - {id: office-ovd, from: Madrid, to: Oviedo, gbps: 10, class: silver, count: 7}
  - {id: office-rmu, from: Valencia, to: Murcia, gbps: 10, class: silver, count: 8}
  - {id: office-agp, from: Seville, to: Malaga, gbps: 10, class: silver, count: 9}
  - {id: office-mjv, from: Seville, to: Merida, gbps: 10, class: silver, count: 5}
  - {id: office-odb, from: Seville, to: Cordoba, gbps: 10, class: silver, count: 6}
  - {id: office-north, from: Barcelona, to: Bilbao, gbps: 10, class: silver, count: 8}
  - {id: cloud-zaz, from: Madrid, to: Zaragoza, gbps: 400, class: bronze, count: 3}
  - {id: cloud-bcn, from: Zaragoza, to: Barcelona, gbps: 400, class: bronze, count: 2}
  - {id: cable-bio, from: Madrid, to: Bilbao, gbps: 400, class: bronze, count: 2}
  - {id: transit-bcn, from: Madrid, to: Barcelona, gbps: 100, class: bronze, count: 6}
  - {id: transit-svq, from: Madrid, to: Seville, gbps: 100, class: bronze, count: 3}
  - {id: campus-scq, from: Santiago, to: Oviedo, gbps: 10, class: bronze, count: 5}
