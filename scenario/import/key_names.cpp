#include "scenario/import/key_names.hpp"

#include <algorithm>
#include <map>

#include "scenario/import/vocabulary.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

// Squashed, with the key's own name first.
std::vector<std::string> names_for_key(const std::string& key) {
  static const std::map<std::string, std::string> kOtherNames{
      {"fibres",
       "fibers fibrecount fibercount fibrepairs fiberpairs numfibres numfibers numberoffibres numberoffibers "
       "fibre fiber"},
      {"loss_db_km", "attenuation attenuationdbkm lineicatt losscoef losscoefficient"},
      {"gsnr_db", "gsnr"},
      {"cuts_per_year", "failuresperyear cutsyear failuresyear"},
      {"repair_hours", "mttr meantimetorepair repairtime repair"},
      {"mttf_hours", "mttf meantimetofailure meantimetofail"},
      {"mtbf_hours", "mtbf meantimebetweenfailures"},
      {"fit", "fits fitrate"},
      {"class", "serviceclass classofservice"},
      {"max_km", "maxlength maxdistance"},
      {"min_availability", "targetavailability availabilitytarget"},
      {"diverse", "diversegroup diversitygroup"},
      {"name", "mode modulation format"},
      {"reach_km", "reach maxreach maxreachkm"},
      {"gbps", "gbs rate bitrate linerate datarate capacity"},
      {"slots", "numslots"},
      {"baud_gbd", "baud baudrate symbolrate gbd"},
      {"osnr_db", "osnr requiredosnr minosnr"},
      {"tx_osnr_db", "txosnr"},
      {"penalty_db", "penalty"},
      {"fibre_price", "fiberprice"},
      {"price", "unitprice cost unitcost listprice"},
      {"watts", "power"},
      {"modes", "modulations formats"},
      {"tunes_thz", "tunes tuningrange"},
      {"demand", "demandid id service serviceid circuit circuitid servicename"},
      {"nodes", "route path"},
      {"modulation", "mode format modulationformat"},
      {"first_slot", "startslot"},
      {"centre_thz",
       "centerthz frequency freq centrefrequency centerfrequency centralfrequency centre center thz "
       "wavelength"},
      {"channel", "ituchannel channelnumber channelno ch"},
      {"width_ghz", "width slotwidth channelwidth spacing"}};
  const auto others = kOtherNames.find(key);
  return split_at(squashed(key) + " " + (others == kOtherNames.end() ? "" : others->second), " ");
}

// "MTTR (h)" and "mttr_days".
std::pair<std::string_view, std::string_view> stem_and_unit(std::string_view heading) {
  static const std::vector<std::string> kUnits = split_at(
      "h hr hrs hours min minutes days years thz ghz nm km mi miles gbps gbd db % eur usd gbp keur kusd € $ "
      "£",
      " ");
  if (const std::size_t open = heading.find_last_of("([");
      open != std::string_view::npos && (heading.ends_with(')') || heading.ends_with(']')))
    return {heading.substr(0, open), trim(heading.substr(open + 1, heading.size() - open - 2))};
  const std::size_t gap = heading.find_last_of(" _");
  if (gap == std::string_view::npos || std::ranges::count(kUnits, lower_case(heading.substr(gap + 1))) == 0)
    return {heading, ""};
  return {heading.substr(0, gap), heading.substr(gap + 1)};
}

}  // namespace

std::optional<KeyHeading> heading_for(const std::string& key, std::string_view heading) {
  const std::vector<std::string> names = names_for_key(key);
  const auto [stem, unit] = stem_and_unit(trim(heading));
  for (const std::string_view name : {stem, heading}) {
    const auto found = std::ranges::find(names, squashed(name));
    if (found == names.end()) continue;
    const bool is_own = squashed(heading) == names.front();
    return KeyHeading{is_own ? 0 : static_cast<std::size_t>(found - names.begin()),
                      std::string(name == heading ? "" : unit)};
  }
  return std::nullopt;
}

}  // namespace eonplan::formats
