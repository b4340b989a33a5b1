// What report/forecast/forecast_json.cpp writes, as far as the page reads it.

interface ForecastYear {
  year: number;
  gbps: number;
  unserved_gbps: number;
  spend: number;
  watts: Maybe;
  purchases: { item: string; spend: number }[];
}

interface LinkInYear {
  year: number;
  used_slots: number;
  slots: Maybe;
  lit_fibres: number;
}

interface LinkOutlook {
  id: string;
  fills_in: Maybe;
  lights_fibre_in: Maybe;
  runs_out_in: Maybe;
  /** Those in which it is there. */
  years: LinkInYear[];
}

interface ForecastData {
  scenario: string;
  from: number;
  to: number;
  growth: number;
  complete: boolean;
  currency: string | null;
  spend: number;
  years: ForecastYear[];
  /** In the order of the network's. */
  links: LinkOutlook[];
  network: Network;
}

interface BarSeries {
  name: string;
  colour: string;
  /** By year. */
  values: number[];
}
