// eonplan._core: the public library as it is. python/eonplan/ gives it names and types that suit Python.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include "eonplan/eonplan.hpp"
#include "job.hpp"

namespace eonplan::python {
namespace {

using api::Plan, api::Scenario;
using Path = std::filesystem::path;
using Texts = std::map<std::string, std::string>;
using Words = std::vector<std::string>;

// A message may quote a file's name, which need not be UTF-8.
py::str lenient(const std::string& text) {
  PyObject* const decoded = PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace");
  if (decoded == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(decoded);
}

py::list lenient(const Words& texts) {
  py::list list;
  for (const std::string& text : texts) list.append(lenient(text));
  return list;
}

py::tuple text_and_json(const api::Printout& printout) {
  return py::make_tuple(lenient(printout.text), printout.json);
}

void translate_error(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const api::Error& error) {
    const py::object type =
        py::module_::import("eonplan._errors").attr("BY_EXIT_CODE")[py::int_(static_cast<int>(error.kind()))];
    PyErr_SetObject(type.ptr(), lenient(error.what()).ptr());
  }
}

// For calls that cannot be cancelled.
template <class Result, class... Arguments>
auto as_job(Result (*function)(Arguments...)) {
  return [function](Arguments... arguments) { return Job().run([&] { return function(arguments...); }); };
}

Scenario import_network(const Path& file, const std::optional<Path>& srlgs,
                        const std::optional<Path>& demands, const Texts& reading, const Words& overrides) {
  return api::import_network(file, {srlgs.value_or(""), demands.value_or(""), reading, overrides});
}

py::tuple solve(const Scenario& scenario, const Texts& texts, const std::optional<Path>& keep,
                const py::object& on_progress, const py::object& stop) {
  Job job(on_progress, stop);
  api::SolveOptions options = api::parse_solve_options(texts);
  options.keep = keep.value_or("");
  options.on_progress = job.listener();
  options.cancel = job.cancel();
  const Plan plan = job.run_keeping_result([&] { return api::solve(scenario, options); });
  return py::make_tuple(plan, job.interrupted());
}

py::tuple forecast(const Scenario& scenario, const Path& folder, bool afresh, const Texts& texts,
                   const py::object& on_progress, const py::object& stop) {
  Job job(on_progress, stop);
  api::SolveOptions options = api::parse_solve_options(texts);
  options.on_progress = job.listener();
  options.cancel = job.cancel();
  return text_and_json(
      job.run_keeping_result([&] { return api::forecast(scenario, folder, options, afresh); }).printout);
}

py::tuple diff(const Plan& before, const Plan& after) {
  const api::WorkOrder order = as_job(api::diff)(before, after);
  return py::make_tuple(lenient(order.printout.text), order.printout.json, order.steps.columns,
                        order.steps.rows);
}

py::tuple generate(const Scenario& scenario, const Path& file, const std::string& formulation, bool priced,
                   std::optional<int> max_pairs, const std::string& start_for, bool prune, const Texts& texts,
                   const py::object& on_progress, const py::object& stop) {
  Job job(on_progress, stop);
  const api::SolveOptions search = api::parse_solve_options(texts);
  const api::GenerateOptions options{.formulation = formulation,
                                     .candidates = search.candidates,
                                     .time_limit = search.time_limit,
                                     .priced = priced,
                                     .max_pairs = max_pairs.value_or(api::GenerateOptions().max_pairs),
                                     .start_for = start_for,
                                     .gap = search.gap,
                                     .threads = search.threads,
                                     .seed = search.seed,
                                     .work_limit = search.work_limit,
                                     .on_progress = job.listener(),
                                     .cancel = job.cancel(),
                                     .start = search.greedy_start ? search.start : "none",
                                     .prune = prune};
  const api::Model model = job.run([&] { return api::generate(scenario, file, options); });
  return py::make_tuple(model.file, model.map, model.start, model.rows, model.columns, model.nonzeros,
                        model.holds_optimum, model.bound_meaning, lenient(model.notes));
}

py::tuple check(const Scenario& scenario, double time_limit) {
  Job job;
  return text_and_json(job.run([&] { return api::check(scenario, {time_limit, job.cancel()}); }).printout);
}

py::tuple validate(const Scenario& scenario, const Plan& plan, const Words& failed, const Words& down) {
  if (!down.empty()) return text_and_json(as_job(api::maintenance)(scenario, plan, down, failed).printout);
  return text_and_json(as_job(api::validation_printout)(scenario, plan, failed));
}

py::tuple availability(const Scenario& scenario, const Plan& plan, int top, const Words& down) {
  Job job;
  return text_and_json(job.run([&] {
                            return api::availability(scenario, plan, {top, job.cancel(), down});
                          })
                           .printout);
}

py::dict tables(const Scenario& scenario, const Plan& plan) {
  const api::Tables all = as_job(api::tables)(scenario, plan);
  const auto pair = [](const api::Table& table) { return py::make_tuple(table.columns, table.rows); };
  return py::dict(py::arg("lightpaths") = pair(all.lightpaths), py::arg("links") = pair(all.links),
                  py::arg("nodes") = pair(all.nodes),
                  py::arg("bill") = pair(as_job(api::bill_table)(scenario, plan)),
                  py::arg("services") = pair(as_job(api::service_table)(scenario, plan)));
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  py::register_local_exception_translator(translate_error);

  py::class_<Scenario>(module, "Scenario")
      .def_static("load", as_job(Scenario::load))
      .def_static("parse", as_job(Scenario::parse))
      .def("name", [](const Scenario& scenario) { return lenient(scenario.name()); })
      .def("notes", [](const Scenario& scenario) { return lenient(scenario.notes()); })
      .def("files", &Scenario::files)
      .def("yaml", &Scenario::yaml)
      .def("save", &Scenario::save);
  py::class_<Plan>(module, "Plan")
      .def_static("load", as_job(Plan::load))
      .def_static("parse", as_job(Plan::parse))
      .def("json", &Plan::json)
      .def("save", &Plan::save);

  module.def("version", api::version)
      .def("import_network", as_job(import_network))
      .def("check", check)
      .def("solve", solve)
      .def("forecast", forecast)
      .def("diff", diff)
      .def("write_work_order", as_job(api::write_work_order))
      .def("generate", generate)
      .def("read_solution", as_job(api::read_solution))
      .def("validate", validate)
      .def("availability", availability)
      .def("summary", as_job(api::summary))
      .def("tables", tables)
      .def("report", as_job(api::report))
      .def("write_report", as_job(api::write_report))
      .def("write_workbook", as_job(api::write_workbook));
}

}  // namespace eonplan::python
