import { setUpAddress } from "./address.js";
import { showDowntime } from "./downtime.js";
import { NetworkMap } from "./map.js";
import { setUpPanel } from "./panel.js";
import { setUpPickers } from "./picking.js";
import { showProgress } from "./progress.js";
import { Spectrum } from "./spectrum.js";
import { showSummary } from "./summary.js";
import { showTables } from "./tables.js";

showSummary();
setUpPickers();
setUpPanel();
new NetworkMap();
new Spectrum();
showDowntime();
showProgress();
showTables();
setUpAddress();
