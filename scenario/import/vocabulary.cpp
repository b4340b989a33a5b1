#include "scenario/import/vocabulary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "scenario/import/captions.hpp"
#include "scenario/import/units.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

class Vocabulary {
 public:
  Vocabulary() {
    add_ends();
    add(Field::id, 3, "id");
    add(Field::id, 2, "nodeid siteid demandid requestid serviceid routeid");
    add(Field::id, 1, "node site code");
    add(Field::name, 3, "label");
    add(Field::name, 2, "name nodename sitename");
    add(Field::name, 1, "city");
    add(Field::link, 2, "link links linkid linkids edge edges edgeid members member");
    add(Field::link, 1, "linkname link1 fiber fibre fibers fibres");
    add(Field::kind, 1, "type nodetype sitetype");
    add(Field::srlg, 3, "srlg srlgs srlgid srlgids srlglist srg srgs srgid srgids riskgroup riskgroups");
    add(Field::srlg, 3, "sharedriskgroup sharedriskgroups sharedrisklinkgroup sharedrisklinkgroups");
    add(Field::srlg, 3, "sharedrisk sharedrisks");
    add(Field::srlg, 2,
        "duct ducts ductid ductids conduit conduits conduitid trench trenchid cableid cableids");
    add(Field::srlg, 1, "srlgname");
    add_counts();
    add(Field::group, 1, "group groupid groupname risk riskid");
    add(Field::unit, 1, "unit units uom unitofmeasure");
    add(Field::slots, 1, "slots numslots");
    add(Field::priority, 1, "priority");
    add(Field::protection, 1, "protection protectionclass");
    add(Field::protection, 0, "protected");
    add(Field::lat, 2, "latitude latitudedeg latitude°");
    add(Field::lat, 1, "lat latdeg lat°");
    add(Field::lon, 2, "longitude longitudedeg longitude°");
    add(Field::lon, 1, "lon lng long londeg lon°");
    add(Field::x, 1, "x xcoord posx");
    add(Field::y, 1, "y ycoord posy");
    add_amount(Field::length, 2, "length len linklength fiberlength fibrelength spanlength routelength");
    add_amount(Field::length, 1, "distance dist");
    add_amount(Field::length, 0, "weight");
    add_amount(Field::rate, 2, "rate bitrate datarate bandwidth bw traffic demandvalue offeredtraffic");
    add_amount(Field::rate, 1, "demand volume");
    add_amount(Field::rate, 0, "capacity value size load");
    meanings_["pathbandwidth"] = {Field::rate, 4, {1}};  // GNPy's
    add(Field::rate, 1, "linerate clientrate servicerate channelrate");
    for (const std::string whose : {"route", "fibre", "fiber", "span", "cable"}) {
      for (const char* unit : {"km", "miles"})
        meanings_[whose + unit] = {Field::length, 1, {unit_of(Field::length, unit)}};
    }
  }

  std::optional<Meaning> find(std::string_view name) const {
    const auto found = meanings_.find(squashed(name));
    return found == meanings_.end() ? std::nullopt : std::optional(found->second);
  }

 private:
  void add(Field field, int rank, std::string_view names) {
    for (const std::string& name : split_at(names, " ")) meanings_[name] = {field, rank, {}};
  }

  void add_ends() {
    int rank = kRankOfLetteredEnd + 4;
    for (const std::string suffix : {"", "node", "id", "name"}) {
      for (const char* end : {"from", "source", "src", "origin", "ingress"}) {
        add(Field::from, rank, end + suffix);
      }
      for (const char* end : {"to", "target", "dst", "dest", "destination", "egress", "sink", "tgt"}) {
        add(Field::to, rank, end + suffix);
      }
      --rank;
    }
    add(Field::from, kRankOfLetteredEnd, "nodea node1 sitea site1 citya city1 aend enda start startnode");
    add(Field::to, kRankOfLetteredEnd,
        "nodeb nodez node2 siteb sitez site2 cityb city2 bend zend endb endz end endnode");
    rank = kRankOfLetteredEnd - 1;
    for (const char* suffix : {"", "id", "code", "name"}) {
      for (const char* place : {"node", "site", "city", "location", "pop", "end", "endpoint"}) {
        for (const std::string end :
             {"a", "1", "from", "source", "b", "z", "2", "to", "target", "destination"}) {
          const Meaning meaning{
              end == "a" || end == "1" || end == "from" || end == "source" ? Field::from : Field::to, rank};
          for (const char* order : {"{0}{1}{2}", "{0}{2}{1}", "{2}{0}{1}"}) {
            meanings_.emplace(fmt::format(fmt::runtime(order), place, suffix, end), meaning);
          }
        }
      }
      --rank;
    }
    add(Field::from, 1, "sidea aside side1 terminationa atermination pointa");
    add(Field::to, 1, "sidez zside sideb bside side2 terminationz ztermination terminationb pointb pointz");
    add(Field::from, 0, "a u");
    add(Field::to, 0, "b z v");
  }

  void add_counts() {
    add(Field::count, 1, "count quantity qty multiplicity");
    add(Field::count, 2, "channels wavelengths waves lambdas circuits lightpaths connections");
    for (const std::string thing : {"channel", "wavelength", "wave", "lambda", "circuit", "lightpath",
                                    "connection", "carrier", "service", "demand", "request"}) {
      for (const char* many : {"count", "qty", "quantity", "scount", "sqty"})
        add(Field::count, 2, thing + many);
      // The "#" of "# of waves" does not count.
      for (const char* many :
           {"n", "nb", "no", "num", "of", "nbof", "noof", "numof", "numberof", "countof"}) {
        add(Field::count, 2, many + thing + "s");
      }
    }
  }

  // Each name alone and with each unit, and the units alone. Our own unit is the surest. Rank 1 is left for
  // the names that are only partly known.
  void add_amount(Field field, int rank, std::string_view names) {
    add(field, 2 * rank, names);
    for (const std::string& name : split_at(names, " ")) {
      for (const std::string& unit : {name + "unit", name + "units", "unitof" + name}) {
        meanings_[unit] = {field == Field::length ? Field::length_unit : Field::rate_unit, rank + 1};
      }
    }
    for (const auto& [unit, size] : known_units(field)) {
      const int unit_rank = size == 1 ? 8 : 5;
      if (unit.size() > 2 || unit == "km" || unit == "mi" || unit == "ft")
        meanings_[unit] = {field, unit_rank + 2, {size}};
      for (const std::string& name : split_at(names, " ")) {
        meanings_[name + unit] = {field, unit_rank + rank, {size}};
        meanings_[fmt::format("{}in{}", name, unit)] = {field, unit_rank + rank, {size}};
      }
    }
  }

  std::unordered_map<std::string, Meaning> meanings_;
};

// Also at the humps of camelCase.
std::vector<std::string> words_of(std::string_view name) {
  std::string spaced;
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (i > 0 && name[i] >= 'A' && name[i] <= 'Z' && name[i - 1] >= 'a' && name[i - 1] <= 'z') spaced += ' ';
    spaced += name[i];
  }
  return split_at(lower_case(spaced), " _-.:/()[]$\n");
}

}  // namespace

std::optional<Meaning> meaning_of(std::string_view name) {
  constexpr std::size_t kLongest = 200;
  if (name.size() > kLongest) return std::nullopt;
  static const Vocabulary vocabulary;
  std::optional<Meaning> whole = vocabulary.find(name);
  if (whole && whole->field == Field::rate && whole->unit.size) {
    // Squashing has lost the difference between Gb/s and GB/s.
    const Unit unit = split_unit(Field::rate, "rate " + std::string(name)).unit;
    if (!unit.unknown.empty()) whole->unit = unit;
  }
  if (whole) return whole;
  if (const std::optional<double> each = rate_of_each(name)) return Meaning{Field::rate, 1, {each}};
  // "Length (furlongs)", and "Total fibre length (km)".
  for (const Field field : {Field::length, Field::rate}) {
    const auto [stem, unit] = split_unit(field, name);
    const std::vector<std::string> words = unit.is_stated() ? words_of(stem) : std::vector<std::string>();
    if (words.empty()) continue;
    const std::optional<Meaning> known = vocabulary.find(unit.size ? words.back() : stem);
    if (known && known->field == field && known->rank > 0 && !known->unit.is_stated())
      return Meaning{field, 1, unit};
  }
  return std::nullopt;
}

std::optional<Meaning> meaning_unnumbered(std::string name) {
  std::erase_if(name, [](char byte) { return byte >= '0' && byte <= '9'; });
  return meaning_of(name);
}

std::string squashed(std::string_view name) {
  std::string letters = lower_case(name);
  std::erase_if(letters, [](unsigned char byte) {
    return byte < 0x80 && (byte < 'a' || byte > 'z') && (byte < '0' || byte > '9');
  });
  return letters;
}

bool hints_at_risks(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  const auto has_any = [&](std::initializer_list<std::string_view> beginnings) {
    return std::ranges::any_of(words, [&](const std::string& word) {
      return std::ranges::any_of(beginnings, [&](auto beginning) { return word.starts_with(beginning); });
    });
  };
  return squashed(name).find("srlg") != std::string::npos ||
         (has_any({"srg", "risk", "sharedrisk", "fate", "duct", "conduit", "trench", "tunnel", "cable",
                   "bundle"}) &&
          !has_any({"length", "type", "km", "cost"}));
}

}  // namespace eonplan::formats
