#include "scenario/import/import.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "scenario/gnpy/line_system.hpp"
#include "scenario/import/maps/maps.hpp"
#include "scenario/import/readers/book.hpp"
#include "scenario/import/settle/settle.hpp"
#include "scenario/import/sheets.hpp"
#include "scenario/import/syntax/spelling.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

// On the command line, one set of options serves all files.
ImportOptions options_for(Role role, ImportOptions options) {
  if (role != Role::network) options = options.without("link_columns").without("length_key");
  const bool holds_the_nodes = role == Role::nodes || (role == Role::network && !options.has("nodes"));
  return holds_the_nodes ? options : options.without("node_columns").without("nodes_sheet");
}

}  // namespace

struct Importer::State {
  LoadedScenario& target;
  Reading network;
  std::optional<Book> book;                   // if the network is from one
  std::optional<gnpy::Topology> line_system;  // if it is GNPy's
  FileNames names;
  Spellings spellings;
  Protection protection = Protection::shared;
  bool placeholder = false, keeps_gml_lengths = false;
  std::filesystem::path network_file;
  std::vector<std::string> left_sheets;
  std::set<std::string> stated_keys;

  std::vector<Reading> unified(std::vector<Reading> readings) {
    spellings.add(target.scenario);
    for (Reading& reading : readings) spellings.unify(reading.raw);
    return readings;
  }

  // The network's reader has made the notes, but has respelt the names.
  void read_gnpy_line_system(Source source, const std::string& bytes) {
    std::vector<std::string> ignored;
    source.notes = &ignored;
    const Tree root = gnpy::parse_unchanged(source, bytes);
    if (const Tree* holder = gnpy::holder_of(root, "elements"))
      line_system = gnpy::read_topology(source, *holder);
  }

  // One reading; or one for each sheet of SRLGs.
  std::vector<Reading> read(const std::filesystem::path& file, Role role, const ImportOptions& options,
                            const Stated& defaults = {}) {
    const Source source{
        file, role, options_for(role, options), &target.notes, target.scenario.allow_unserved, defaults};
    target.files.push_back(file);
    std::string bytes = read_bytes(file);
    if (std::optional<std::string> kml = unpack_kmz(source, bytes)) bytes = std::move(*kml);
    if (!is_workbook(bytes)) {
      Reading reading{source, read_any_format(source, bytes)};
      if (role == Role::network && reading.raw.format == "GNPy") read_gnpy_line_system(source, bytes);
      return unified({std::move(reading)});
    }
    std::vector<Sheet> sheets = read_sheets(source, std::move(bytes));
    for (Sheet& sheet : sheets) {
      if (role == Role::network && std::ranges::count(left_sheets, sheet.name) > 0) sheet.rows.clear();
    }
    if (role == Role::network) line_system = gnpy::take_workbook_topology(source, sheets);
    Book opened(source, std::move(sheets));
    std::vector<Reading> readings = unified(opened.read(role));
    // A scenario's own workbook has a use for its other sheets.
    if (role == Role::network || left_sheets.empty() || file != network_file) opened.note_unused_sheets();
    if (role == Role::network) book = std::move(opened);
    return readings;
  }

  std::vector<Reading> own_sheets(Role role) {
    return book ? unified(book->read(role)) : std::vector<Reading>();
  }

  void require_links() const {
    const auto& [source, raw] = network;
    if (!raw.links.empty()) return;
    const char* option = source.options.on_command_line ? "--demands" : "`demands: {file: ...}`";
    source.fail(0, raw.demands.empty()
                       ? fmt::format("read as {}, it holds no links", raw.format)
                       : fmt::format("it holds {} but no links; import a network, and give this file as {}",
                                     counted(raw.demands.size(), "demand"), option));
  }

  void settle_nodes_with(std::vector<Reading> lists) {
    auto& [source, raw] = network;
    if (keeps_gml_lengths)
      keep_gml_as_released(source, target.scenario.corridors || target.scenario.disasters, raw);
    if (raw.is_map) join_routes(source, std::exchange(lists, {}), raw);
    for (Reading& list : lists) choose_node_ids(list.source, list.raw, raw);
    if (raw.in_gnpy_layout) give_spans_usual_length(source, raw);
    if (raw.nodes.empty() && !lists.empty()) {
      adopt_nodes(lists.front().source, lists.front().raw, raw);
      if (raw.in_gnpy_layout && lists.front().raw.in_gnpy_layout) join_amplified_spans(source, raw);
      lists.erase(lists.begin());
    }
    settle_nodes(source, raw, target.scenario, names);
    for (const Reading& list : lists) update_nodes(list.source, list.raw, names, target.scenario);
  }

  // A fibre with no limit on its slots carries everything, so their number decides nothing.
  void drop_idle_fibres() {
    if (network.source.has_default("fibres") || target.scenario.spectrum.slots) return;
    std::vector<std::string> idle;
    for (Link& link : target.scenario.links) {
      if (link.slots) continue;
      if (link.fibres.value_or(1) != 1) idle.push_back(link.id);
      link.fibres.reset();
    }
    if (idle.empty()) return;
    network.source.note(fmt::format(
        "left out the number of fibres of {}, as slots have no limit; to use it, give {}", quoted_list(idle),
        network.source.options.on_command_line ? "--set spectrum.slots=384" : "`spectrum: {slots: 384}`"));
  }

  void add_srlgs(const std::vector<Reading>& lists) {
    for (const Reading& list : lists) settle_srlgs(list.source, list.raw, false, names, target.scenario);
  }

  void adopt(const ImpliedSettings& implied) {
    Scenario& scenario = target.scenario;
    std::vector<std::string> taken;
    const auto take = [&](const std::string& key, auto& setting, auto value) {
      if (stated_keys.contains(key)) return;
      setting = value;
      taken.push_back(key + ": " + name_of(value));
    };
    take("direction", scenario.direction, implied.direction);
    take("protection", protection, implied.protection);
    if (scenario.spectrum.assign) take("minimize", scenario.minimize, implied.minimize);
    if (!stated_keys.contains("modulations")) {
      scenario.modulations = {implied.modulation};
      taken.emplace_back("one slot for each request");
    }
    if (!taken.empty()) network.source.note("took the benchmark's settings (" + first_few(taken) + ")");
  }

  void set_demands(const Reading& list, std::vector<FilePlace>* of_services = nullptr) {
    Scenario& scenario = target.scenario;
    const NodeFinder finder(list.source, scenario, names, list.raw);
    scenario.demands = settle_traffic(list.source, list.raw, finder, scenario, protection, of_services);
  }

  void read_traffic(const std::filesystem::path& file, const ImportOptions& options, const Stated& defaults,
                    std::vector<FilePlace>* of_services) {
    const Reading list = std::move(read(file, Role::demands, options, defaults).front());
    set_demands(list, of_services);
    if (target.scenario.demands.empty())
      list.source.fail(0, fmt::format("read as {}, it holds no traffic", list.raw.format));
  }
};

Importer::Importer(LoadedScenario& target) : state_(new State{target}) {}
Importer::~Importer() = default;

void Importer::read_network(const std::filesystem::path& file, const ImportOptions& options,
                            const std::filesystem::path& folder, const Stated& defaults) {
  State& state = *state_;
  state.network_file = file;
  state.network = std::move(state.read(file, Role::network, options, defaults).front());
  state.require_links();
  std::vector<Reading> nodes = state.own_sheets(Role::nodes);
  if (options.has("nodes")) {
    nodes.push_back(std::move(
        state.read(folder / options.text("nodes"), Role::nodes, options.without("format")).front()));
    if (nodes.back().raw.nodes.empty()) nodes.back().source.fail(0, "it holds no nodes");
  }
  state.settle_nodes_with(std::move(nodes));
  settle_links(state.network.source, state.network.raw, state.target.scenario, state.names);
  if (state.line_system) {
    // Options may make other links of a workbook's rows than GNPy does.
    gnpy::take_line_system(std::move(*state.line_system), state.names.node_by_key,
                           state.book ? gnpy::Match::same_length : gnpy::Match::any_length, state.target);
  }
  check_links(state.network.source, state.network.raw, state.target.scenario);
  state.drop_idle_fibres();
}

void Importer::take_own_srlgs() {
  State& state = *state_;
  settle_srlgs(state.network.source, state.network.raw, true, state.names, state.target.scenario);
  const std::vector<Reading> sheets = state.own_sheets(Role::srlgs);
  state.add_srlgs(sheets);
  check_srlgs(sheets.empty() ? state.network.source : sheets.front().source, state.target.scenario);
}

bool Importer::take_own_traffic() {
  State& state = *state_;
  Scenario& scenario = state.target.scenario;
  const auto& [source, raw] = state.network;
  if (raw.implied) state.adopt(*raw.implied);
  scenario.demands =
      settle_traffic(source, raw, NodeFinder(source, scenario, state.names), scenario, state.protection);
  for (const Reading& sheet : state.own_sheets(Role::demands)) state.set_demands(sheet);
  return !scenario.demands.empty();
}

void Importer::add_placeholders() {
  State& state = *state_;
  state.placeholder = true;
  state.target.scenario.demands =
      placeholder_demands(state.network.source, state.target.scenario, state.protection);
}

void Importer::take_own_demands() {
  if (!take_own_traffic()) add_placeholders();
}

void Importer::read_srlgs(const std::filesystem::path& file, const ImportOptions& options,
                          const Stated& defaults) {
  State& state = *state_;
  const std::vector<Reading> lists = state.read(file, Role::srlgs, options, defaults);
  const auto& [source, raw] = lists.front();
  if (std::ranges::all_of(lists, [](const Reading& list) { return list.raw.members.empty(); })) {
    source.fail(0, fmt::format("read as {}, it holds no SRLGs", raw.format));
  }
  if (!state.network.raw.members.empty() || (state.book && state.book->has(Role::srlgs))) {
    source.note("its SRLGs take the place of those in the network's file, which are left out");
  }
  state.add_srlgs(lists);
  check_srlgs(source, state.target.scenario);
}

void Importer::read_demands(const std::filesystem::path& file, const ImportOptions& options,
                            const Stated& defaults) {
  state_->read_traffic(file, options, defaults, nullptr);
}

void Importer::read_services(const std::filesystem::path& file, const ImportOptions& options,
                             const Stated& defaults) {
  state_->read_traffic(file, options, defaults, &state_->target.service_places);
}

void Importer::keep_gml_lengths() { state_->keeps_gml_lengths = true; }
void Importer::leave_sheets(std::vector<std::string> names) { state_->left_sheets = std::move(names); }
void Importer::set_protection(Protection protection) { state_->protection = protection; }
void Importer::set_stated_keys(std::set<std::string> keys) { state_->stated_keys = std::move(keys); }
bool Importer::demands_are_placeholder() const { return state_->placeholder; }
const std::string& Importer::network_format() const { return state_->network.raw.format; }

}  // namespace eonplan::formats
