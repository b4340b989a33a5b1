#include "validator/gnpy/verdict.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenario/support/text.hpp"
#include "validator/output_json.hpp"
#include "validator/output_text.hpp"
#include "validator/rules/rules.hpp"

namespace eonplan::gnpy {
namespace {

std::optional<double> own_gsnr(const Answer& answer) {
  return answer.leg->quality ? std::optional(answer.leg->quality->gsnr_db) : std::nullopt;
}

std::size_t refusals(const Verdict& verdict) {
  return std::ranges::count_if(verdict.answers, [](const Answer& answer) { return !answer.refusal.empty(); });
}

std::string comparison_text(const rules::Traffic& traffic, const Verdict& verdict) {
  std::vector<std::pair<double, const Answer*>> excess;
  double sum = 0;
  for (const Answer& answer : verdict.answers) {
    const std::optional<double> own = own_gsnr(answer);
    if (own && answer.gsnr_db) sum += excess.emplace_back(*own - *answer.gsnr_db, &answer).first;
  }
  if (excess.empty()) return "";
  const auto [least, most] = std::ranges::minmax(excess);
  return fmt::format(
             "eonplan's GSNR less that of GNPy's {} channel: {:+.2f} to {:+.2f} dB, {:+.2f} on the mean.\n",
             verdict.by_worst_channel ? "worst" : "mean", least.first, most.first,
             sum / static_cast<double>(excess.size())) +
         printable_line(
             fmt::format("It is highest on {}.", traffic.name(*most.second->route, *most.second->leg)));
}

std::size_t answers_on_originals(const Verdict& verdict) {
  return std::ranges::count(verdict.answers, true, &Answer::on_originals);
}

std::string unjudged_text(const Verdict& verdict) {
  return fmt::format("GNPy has not judged {} of its {}{}", verdict.unjudged(),
                     counted(verdict.segments, "segment"),
                     verdict.has_originals ? " on the original files" : "");
}

}  // namespace

std::size_t Verdict::unjudged() const {
  return segments - (has_originals ? answers_on_originals(*this) : answers.size());
}

void require_answers(const Verdict& verdict, Validation& validation) {
  if (verdict.unjudged() == 0) return;
  rules::add(validation, {"gnpy-unanswered",
                          fmt::format("{}; give it every file of requests{}", unjudged_text(verdict),
                                      verdict.has_originals ? " in the export's folder `original`" : "")});
}

void add_refusals(const rules::Traffic& traffic, const Verdict& verdict, Validation& validation) {
  for (const Answer& answer : verdict.answers) {
    if (answer.refusal.empty()) continue;
    std::string what = fmt::format("is refused by GNPy in {}: {}", answer.file, answer.refusal);
    if (const std::optional<double> own = own_gsnr(answer); own && answer.gsnr_db) {
      what += fmt::format("; its GSNR is {:.2f} dB by GNPy, and {:.2f} by eonplan", *answer.gsnr_db, *own);
    }
    rules::add(validation, traffic, *answer.route, *answer.leg, "gnpy", what);
  }
}

std::string verdict_text(const rules::Traffic& traffic, const Validation& validation,
                         const Verdict& verdict) {
  std::string text = validation_text(validation);
  if (validation.valid() && verdict.unjudged() > 0) {
    text.replace(0, text.find('\n'),
                 fmt::format("The plan is not confirmed: it keeps eonplan's rules, but {}.\n"
                             "With --require-answers, that is a failure.",
                             unjudged_text(verdict)));
  }
  const std::size_t refused = refusals(verdict), unanswered = verdict.segments - verdict.answers.size();
  text += fmt::format("\nGNPy accepts {} and refuses {}",
                      counted(verdict.answers.size() - refused, "segment"), refused);
  text += unanswered > 0 ? fmt::format("; these responses say nothing of {} more.\n", unanswered)
                         : ", which is all of the plan's.\n";
  const std::size_t on_own = verdict.answers.size() - answers_on_originals(verdict);
  if (on_own > 0) {
    text += fmt::format("It judged {} on the exported line system, which holds eonplan's own assumptions.\n",
                        on_own == verdict.answers.size() ? "them" : fmt::format("{} of them", on_own));
  } else if (!verdict.answers.empty()) {
    text += "It judged them on the original files.\n";
  }
  return text + comparison_text(traffic, verdict);
}

std::string verdict_json(const rules::Traffic& traffic, const Validation& validation,
                         const Verdict& verdict) {
  using output::or_null, output::OutputJson;
  const auto answer_object = [&](const Answer& answer) -> OutputJson {
    return {{"demand", traffic.scenario.demands[answer.route->demand].id},
            {"role", answer.route->is_backup ? "backup" : "active"},
            {"segment", answer.leg - answer.route->legs.data() + 1},
            {"refusal", or_null(answer.refusal)},
            {"gsnr_db", or_null(own_gsnr(answer))},
            {"gnpy_gsnr_db", or_null(answer.gsnr_db)}};
  };
  OutputJson object = output::validation_object(traffic.scenario, validation);
  object["gnpy"] = {{"accepted", verdict.answers.size() - refusals(verdict)},
                    {"refused", refusals(verdict)},
                    {"unanswered", verdict.segments - verdict.answers.size()},
                    {"on_original_files", answers_on_originals(verdict)},
                    {"complete", verdict.unjudged() == 0},
                    {"channel", verdict.by_worst_channel ? "worst" : "mean"},
                    {"segments", output::list_of(verdict.answers, answer_object)}};
  return output::indented(object);
}

}  // namespace eonplan::gnpy
