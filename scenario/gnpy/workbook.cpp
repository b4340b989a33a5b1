// GNPy's workbook as the elements that its own converter makes of it, under the same uids.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "scenario/gnpy/topology.hpp"
#include "scenario/import/readers/span_columns.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::gnpy {
namespace {

using formats::Row;
enum Half { kEast, kWest };

// The rows below the one that has `heading`. GNPy takes a heading that holds the words it looks for.
class HeadedSheet {
 public:
  HeadedSheet(const std::vector<formats::Sheet>& sheets, std::string_view name, std::string_view heading) {
    const auto sheet = std::ranges::find(sheets, name, &formats::Sheet::name);
    if (sheet == sheets.end()) return;
    const auto header = std::ranges::find_if(
        sheet->rows, [&](const Row& row) { return std::ranges::count(row.cells, heading) > 0; });
    if (header == sheet->rows.end()) return;
    headings_ = header->cells;
    const auto is_east = [](const std::string& cell) { return cell.find("east") != std::string::npos; };
    has_halves = header != sheet->rows.begin() && std::ranges::any_of((header - 1)->cells, is_east);
    rows.assign(header + 1, sheet->rows.end());
  }

  // A heading stands once in each half.
  std::string cell(const Row& row, std::string_view heading, Half half = kEast) const {
    int seen = 0;
    for (std::size_t i = 0; i < headings_.size(); ++i) {
      if (headings_[i].find(heading) == std::string::npos || seen++ < half) continue;
      // GNPy reads any number as a decimal, also where it is a name.
      return row.is_number(i) && row[i].find_first_of(".eE") == std::string::npos ? row[i] + ".0" : row[i];
    }
    return "";
  }

  std::vector<Row> rows;
  bool has_halves = false;

 private:
  std::vector<std::string> headings_;
};

Tree leaf(std::string key, std::string text) { return {std::move(key), std::move(text)}; }
Tree branch(std::string key, std::vector<Tree> children) {
  return {std::move(key), "", 0, std::move(children)};
}

class WorkbookConverter {
 public:
  explicit WorkbookConverter(const std::vector<formats::Sheet>& sheets)
      : nodes_(sheets, "Nodes", "City"),
        links_(sheets, "Links", "Node A"),
        amplifiers_(sheets, "Eqpt", "Node A"),
        roadms_(sheets, "Roadms", "Node A") {
    for (const Row& row : links_.rows) {
      const std::string a = links_.cell(row, "Node A"), z = links_.cell(row, "Node Z");
      sites_[a].neighbours.push_back(z);
      sites_[z].neighbours.push_back(a);
      fibres_[{a, z}] = add_fibre(row, a, z, kEast);
      fibres_[{z, a}] = add_fibre(row, z, a, kWest);
    }
    for (const Row& row : amplifiers_.rows)
      sites_[amplifiers_.cell(row, "Node A")].amplifiers.push_back(&row);
    for (const Row& row : roadms_.rows) sites_[roadms_.cell(row, "Node A")].degrees.push_back(&row);
    for (const Row& row : nodes_.rows) {
      const std::string city = nodes_.cell(row, "City"), type = nodes_.cell(row, "Type");
      const Site& site = sites_[city];
      if (type == "ROADM" || site.neighbours.size() != 2) {
        add_roadm(row, city, site);
      } else {
        add_passage(city, site, type == "FUSED");
      }
    }
  }

  bool has_network() const { return !nodes_.rows.empty() && !links_.rows.empty(); }
  Tree tree() const {
    return branch("", {branch("elements", elements_), branch("connections", connections_)});
  }

 private:
  struct Site {
    std::vector<std::string> neighbours;
    std::vector<const Row*> amplifiers, degrees;
  };

  std::string add(const std::string& uid, const char* type, std::vector<Tree> more = {}) {
    more.insert(more.begin(), {leaf("uid", uid), leaf("type", type)});
    elements_.push_back(branch("", std::move(more)));
    return uid;
  }

  // With no `through`, directly.
  void connect(const std::string& from, const std::string& through, const std::string& to) {
    if (!through.empty()) connect(from, "", through);
    connections_.push_back(
        branch("", {leaf("from_node", through.empty() ? from : through), leaf("to_node", to)}));
  }

  std::string add_fibre(const Row& row, const std::string& from, const std::string& to, Half half) {
    const auto stated = [&](const char* heading, const std::string& usual = "") {
      const std::string own = links_.cell(row, heading, half), east = links_.cell(row, heading);
      return !own.empty() ? own : !east.empty() ? east : usual;
    };
    // Text that GNPy cannot take for a number is no number here either.
    const auto number = [&](const char* key, const char* heading, const std::string& usual = "") {
      const std::string text = stated(heading, usual);
      if (!text.empty() && !parse_number(text)) throw InputError(text);
      return leaf(key, text);
    };
    const double km = number_in(number("", "Distance (km)")).value_or(formats::kUsualSpanKm);
    const std::optional<double> pmd_ps = parse_number(stated("PMD"));
    return add(fmt::format("fiber ({} \u2192 {})-{}", from, to, stated("Cable id")), "Fiber",
               {leaf("type_variety", stated("Fiber type", "SSMF")),
                branch("params", {leaf("length", number_text(std::round(km * 1000) / 1000)),
                                  leaf("length_units", "km"), number("loss_coef", "lineic att", "0.2"),
                                  number("con_in", "Con_in"), number("con_out", "Con_out"),
                                  leaf("pmd", pmd_ps ? number_text(*pmd_ps / 1e12) : "")})});
  }

  std::string add_amplifier(const Row& row, Half half) {
    const auto stated = [&](const char* key, const char* heading) {
      return leaf(key, amplifiers_.cell(row, heading, half));
    };
    const std::string uid = fmt::format("{} edfa in {} to {}", half == kEast ? "east" : "west",
                                        amplifiers_.cell(row, "Node A"), amplifiers_.cell(row, "Node Z"));
    const Tree type = stated("type_variety", "amp type");
    if (lower_case(type.text) == "fused") return add(uid, "Fused", {branch("params", {leaf("loss", "0")})});
    return add(uid, "Edfa",
               {type, branch("operational", {stated("gain_target", "amp gain"), stated("delta_p", "delta p"),
                                             stated("out_voa", "att_out")})});
  }

  std::vector<Tree> roadm_settings(const Row& node, const std::string& city, const Site& site) const {
    const auto types = [&](const char* key, const char* heading) {
      Tree list = branch(key, {});
      for (const std::string& type : formats::split_at(nodes_.cell(node, heading), "|"))
        list.children.push_back(leaf("", type));
      return list;
    };
    Tree params = branch("params", {branch("per_degree_pch_out_db", {})}), type = leaf("type_variety", "");
    const Tree restrictions = branch("restrictions", {types("booster_variety_list", "Booster_restriction"),
                                                      types("preamp_variety_list", "Preamp_restriction")});
    if (holds_a_value(restrictions)) params.children.push_back(restrictions);
    for (const Row* row : site.degrees) {
      params.children.front().children.push_back(
          leaf(fmt::format("east edfa in {} to {}", city, roadms_.cell(*row, "Node Z")),
               roadms_.cell(*row, "per degree target power")));
      params.children.push_back(leaf("per_degree_impairments", roadms_.cell(*row, "impairment id")));
      if (const std::string own = roadms_.cell(*row, "type_variety"); !own.empty()) type.text = own;
    }
    return {type, params};
  }

  void add_roadm(const Row& node, const std::string& city, const Site& site) {
    const std::string roadm = add("roadm " + city, "Roadm", roadm_settings(node, city, site));
    connect(roadm, add("trx " + city, "Transceiver"), roadm);
    for (const std::string& other : site.neighbours) {
      const auto row = std::ranges::find_if(
          site.amplifiers, [&](const Row* one) { return amplifiers_.cell(*one, "Node Z") == other; });
      const bool is_stated = row != site.amplifiers.end();
      connect(roadm, is_stated ? add_amplifier(**row, kEast) : "", fibres_[{city, other}]);
      connect(fibres_[{other, city}], is_stated ? add_amplifier(**row, kWest) : "", roadm);
    }
  }

  // An amplifier or a splice in each direction. West is from the first neighbour, or from Node Z.
  void add_passage(const std::string& city, const Site& site, bool is_splice) {
    for (const int side : {0, 1}) {
      const std::string& from = site.neighbours[side];
      const char* half = side == 0 ? "west" : "east";
      const Row* row = site.amplifiers.empty() ? nullptr : site.amplifiers.front();
      const std::string through =
          is_splice        ? add(fmt::format("{} fused spans in {}", half, city), "Fused")
          : row == nullptr ? add(fmt::format("{} edfa in {}", half, city), "Edfa")
                           : add_amplifier(*row, amplifiers_.cell(*row, "Node Z") == from ? kWest : kEast);
      connect(fibres_[{from, city}], through, fibres_[{city, site.neighbours[1 - side]}]);
    }
  }

  HeadedSheet nodes_, links_, amplifiers_, roadms_;
  std::map<std::string, Site> sites_;
  std::map<std::pair<std::string, std::string>, std::string> fibres_;  // their uids
  std::vector<Tree> elements_, connections_;
};

}  // namespace

std::optional<Topology> take_workbook_topology(const formats::Source& source,
                                               std::vector<formats::Sheet>& sheets) {
  if (!HeadedSheet(sheets, "Links", "Node A").has_halves) return std::nullopt;
  std::optional<Topology> topology;
  // eonplan's reader of tables takes more than GNPy's, and names whatever it refuses itself.
  try {
    const WorkbookConverter converter(sheets);
    if (!converter.has_network()) return std::nullopt;
    topology = read_topology(source, converter.tree());
  } catch (const InputError&) {
    return std::nullopt;
  }
  const auto is_read_here = [](const std::string& cell) {
    return cell == "Fiber type" || cell == "PMD" || cell == "Booster_restriction" ||
           cell == "Preamp_restriction";
  };
  for (formats::Sheet& sheet : sheets) {
    if (sheet.name == "Eqpt" || sheet.name == "Roadms") sheet.rows.clear();
    if (sheet.name != "Links" && sheet.name != "Nodes") continue;
    for (Row& row : sheet.rows) std::ranges::replace_if(row.cells, is_read_here, std::string());
  }
  return topology;
}

}  // namespace eonplan::gnpy
