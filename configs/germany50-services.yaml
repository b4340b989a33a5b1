# germany50: SNDlib (doi:10.1002/net.20371) through TopoHub (MIT). The modes are the OpenROADM MSA's. The SRLGs,
# the services, the kinds of transceiver and all prices are made up.
format: 1
name: germany50-services
network:
  nodes:
    - {id: Aachen, lat: 50.76, lon: 6.04}
    - {id: Augsburg, lat: 48.33, lon: 10.9}
    - {id: Bayreuth, lat: 49.93, lon: 11.59}
    - {id: Berlin, lat: 52.52, lon: 13.39}
    - {id: Bielefeld, lat: 52.04, lon: 8.5}
    - {id: Braunschweig, lat: 52.28, lon: 10.55}
    - {id: Bremen, lat: 53.11, lon: 8.85}
    - {id: Bremerhaven, lat: 53.54, lon: 8.58}
    - {id: Chemnitz, lat: 50.84, lon: 12.93}
    - {id: Darmstadt, lat: 49.89, lon: 8.65}
    - {id: Dortmund, lat: 51.51, lon: 7.45}
    - {id: Dresden, lat: 51.03, lon: 13.73}
    - {id: Duesseldorf, lat: 51.25, lon: 6.77}
    - {id: Erfurt, lat: 50.98, lon: 11.04}
    - {id: Essen, lat: 51.46, lon: 7.02}
    - {id: Flensburg, lat: 54.77, lon: 9.45}
    - {id: Frankfurt, lat: 50.12, lon: 8.71}
    - {id: Freiburg, lat: 47.98, lon: 7.8}
    - {id: Fulda, lat: 50.56, lon: 9.69}
    - {id: Giessen, lat: 50.57, lon: 8.67}
    - {id: Greifswald, lat: 54.09, lon: 13.4}
    - {id: Hamburg, lat: 53.57, lon: 9.99}
    - {id: Hannover, lat: 52.38, lon: 9.72}
    - {id: Kaiserslautern, lat: 49.43, lon: 7.75}
    - {id: Karlsruhe, lat: 49.01, lon: 8.41}
    - {id: Kassel, lat: 51.32, lon: 9.51}
    - {id: Kempten, lat: 47.72, lon: 10.32}
    - {id: Kiel, lat: 54.34, lon: 10.12}
    - {id: Koblenz, lat: 50.4, lon: 7.52}
    - {id: Koeln, lat: 50.94, lon: 6.87}
    - {id: Konstanz, lat: 47.66, lon: 9.18}
    - {id: Leipzig, lat: 51.34, lon: 12.38}
    - {id: Magdeburg, lat: 52.14, lon: 11.64}
    - {id: Mannheim, lat: 49.49, lon: 8.49}
    - {id: Muenchen, lat: 48.15, lon: 11.57}
    - {id: Muenster, lat: 51.97, lon: 7.6}
    - {id: Norden, lat: 53.6, lon: 7.21}
    - {id: Nuernberg, lat: 49.57, lon: 11.03}
    - {id: Oldenburg, lat: 53.11, lon: 8.21}
    - {id: Osnabrueck, lat: 52.28, lon: 8.03}
    - {id: Passau, lat: 48.57, lon: 13.46}
    - {id: Regensburg, lat: 49.0, lon: 12.09}
    - {id: Saarbruecken, lat: 49.23, lon: 7.03}
    - {id: Schwerin, lat: 53.55, lon: 11.45}
    - {id: Siegen, lat: 50.91, lon: 8.03}
    - {id: Stuttgart, lat: 48.74, lon: 9.1}
    - {id: Trier, lat: 49.75, lon: 6.68}
    - {id: Ulm, lat: 48.4, lon: 9.99}
    - {id: Wesel, lat: 51.39, lon: 6.37}
    - {id: Wuerzburg, lat: 49.78, lon: 9.97}
  links:
    - {from: Aachen, to: Koeln, km: 62}
    - {from: Aachen, to: Wesel, km: 74}
    - {from: Aachen, to: Trier, km: 121}
    - {from: Augsburg, to: Ulm, km: 68}
    - {from: Augsburg, to: Muenchen, km: 54}
    - {from: Augsburg, to: Wuerzburg, km: 175}
    - {from: Bayreuth, to: Leipzig, km: 166}
    - {from: Bayreuth, to: Chemnitz, km: 139}
    - {from: Bayreuth, to: Nuernberg, km: 57}
    - {from: Berlin, to: Leipzig, km: 148}
    - {from: Berlin, to: Dresden, km: 167}
    - {from: Berlin, to: Schwerin, km: 173}
    - {from: Berlin, to: Magdeburg, km: 126}
    - {from: Berlin, to: Greifswald, km: 175}
    - {from: Bielefeld, to: Muenster, km: 62}
    - {from: Bielefeld, to: Siegen, km: 130}
    - {from: Bielefeld, to: Hannover, km: 91}
    - {from: Bielefeld, to: Braunschweig, km: 142}
    - {from: Braunschweig, to: Magdeburg, km: 76}
    - {from: Braunschweig, to: Hamburg, km: 148}
    - {from: Braunschweig, to: Hannover, km: 58}
    - {from: Braunschweig, to: Kassel, km: 129}
    - {from: Bremen, to: Oldenburg, km: 43}
    - {from: Bremen, to: Bremerhaven, km: 51}
    - {from: Bremen, to: Hannover, km: 100}
    - {from: Bremerhaven, to: Flensburg, km: 148}
    - {from: Chemnitz, to: Dresden, km: 60}
    - {from: Chemnitz, to: Erfurt, km: 133}
    - {from: Darmstadt, to: Frankfurt, km: 26}
    - {from: Darmstadt, to: Mannheim, km: 46}
    - {from: Darmstadt, to: Kaiserslautern, km: 83}
    - {from: Dortmund, to: Essen, km: 30}
    - {from: Dortmund, to: Muenster, km: 52}
    - {from: Dortmund, to: Siegen, km: 78}
    - {from: Dortmund, to: Kassel, km: 144}
    - {from: Dresden, to: Leipzig, km: 100}
    - {from: Dresden, to: Erfurt, km: 188}
    - {from: Duesseldorf, to: Essen, km: 29}
    - {from: Duesseldorf, to: Koeln, km: 35}
    - {from: Erfurt, to: Leipzig, km: 102}
    - {from: Erfurt, to: Kassel, km: 113}
    - {from: Erfurt, to: Wuerzburg, km: 154}
    - {from: Essen, to: Wesel, km: 46}
    - {from: Flensburg, to: Kiel, km: 64}
    - {from: Frankfurt, to: Koblenz, km: 90}
    - {from: Frankfurt, to: Giessen, km: 50}
    - {from: Frankfurt, to: Fulda, km: 85}
    - {from: Freiburg, to: Karlsruhe, km: 123}
    - {from: Freiburg, to: Konstanz, km: 109}
    - {from: Fulda, to: Kassel, km: 85}
    - {from: Fulda, to: Giessen, km: 72}
    - {from: Fulda, to: Wuerzburg, km: 89}
    - {from: Giessen, to: Siegen, km: 59}
    - {from: Giessen, to: Kassel, km: 102}
    - {from: Greifswald, to: Schwerin, km: 141}
    - {from: Hamburg, to: Schwerin, km: 96}
    - {from: Hamburg, to: Kiel, km: 86}
    - {from: Hamburg, to: Hannover, km: 134}
    - {from: Hannover, to: Osnabrueck, km: 115}
    - {from: Kaiserslautern, to: Koblenz, km: 109}
    - {from: Kaiserslautern, to: Saarbruecken, km: 57}
    - {from: Kaiserslautern, to: Karlsruhe, km: 67}
    - {from: Karlsruhe, to: Mannheim, km: 54}
    - {from: Karlsruhe, to: Saarbruecken, km: 103}
    - {from: Karlsruhe, to: Stuttgart, km: 59}
    - {from: Kempten, to: Konstanz, km: 86}
    - {from: Kempten, to: Muenchen, km: 105}
    - {from: Kiel, to: Schwerin, km: 124}
    - {from: Koblenz, to: Koeln, km: 76}
    - {from: Koblenz, to: Siegen, km: 67}
    - {from: Koblenz, to: Trier, km: 94}
    - {from: Konstanz, to: Stuttgart, km: 120}
    - {from: Leipzig, to: Magdeburg, km: 103}
    - {from: Magdeburg, to: Schwerin, km: 157}
    - {from: Muenchen, to: Passau, km: 147}
    - {from: Muenchen, to: Nuernberg, km: 163}
    - {from: Muenchen, to: Regensburg, km: 102}
    - {from: Muenster, to: Osnabrueck, km: 45}
    - {from: Norden, to: Wesel, km: 252}
    - {from: Norden, to: Oldenburg, km: 86}
    - {from: Nuernberg, to: Wuerzburg, km: 80}
    - {from: Nuernberg, to: Regensburg, km: 100}
    - {from: Oldenburg, to: Wesel, km: 229}
    - {from: Oldenburg, to: Osnabrueck, km: 93}
    - {from: Passau, to: Regensburg, km: 111}
    - {from: Saarbruecken, to: Trier, km: 63}
    - {from: Stuttgart, to: Ulm, km: 76}
    - {from: Stuttgart, to: Wuerzburg, km: 132}
srlgs:
  - {id: srlg-1, links: [Chemnitz-Erfurt, Dresden-Erfurt]}
  - {id: srlg-2, links: [Bielefeld-Hannover, Bielefeld-Braunschweig]}
  - {id: srlg-3, links: [Bielefeld-Hannover, Hannover-Osnabrueck]}
  - {id: srlg-4, links: [Chemnitz-Dresden, Dresden-Erfurt]}
  - {id: srlg-5, links: [Bielefeld-Braunschweig, Braunschweig-Hannover]}
  - {id: srlg-6, links: [Kaiserslautern-Karlsruhe, Karlsruhe-Saarbruecken]}
  - {id: srlg-7, links: [Frankfurt-Fulda, Fulda-Giessen]}
  - {id: srlg-8, links: [Norden-Wesel, Oldenburg-Wesel]}
modulations: {catalogue: openroadm}
equipment:
  - {name: metro, price: 6000, watts: 20, modes: [100G-32GBd, 200G-32GBd]}
  - {name: pluggable, price: 10000, watts: 25, modes: [200G-63GBd, 300G-63GBd, 400G-63GBd]}
  - {name: longhaul, price: 17000, watts: 120, modes: [400G-118GBd, 600G-118GBd, 800G-118GBd, 800G-131GBd]}
costs: {currency: EUR, slot_km: 1, path_km: 0}
classes:
  gold: {protection: dedicated}
  silver: {protection: shared}
  bronze: {protection: none}
services:
  random: 5000
  seed: 1
  gravity: degree
  distance_exponent: 1
  gbps: {values: [10, 100, 400], weights: [70, 27, 3]}
  class: {values: [gold, silver, bronze], weights: [2, 5, 3]}
