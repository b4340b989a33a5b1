#pragma once

#include <string>
#include <vector>

#include "scenario/gnpy/originals.hpp"
#include "validator/traffic.hpp"
#include "validator/validator.hpp"

// GNPy's responses to the requests that `eonplan export` wrote.
namespace eonplan::gnpy {

struct Answer {
  const rules::Route* route = nullptr;
  const rules::Leg* leg = nullptr;
  std::string refusal;            // GNPy's reason; empty if every response accepts it
  std::string file;               // the first that refuses it
  std::optional<double> gsnr_db;  // the lowest that GNPy gives
  bool on_originals = false;      // whether it is answered on the user's own files
};

struct Verdict {
  std::vector<Answer> answers;   // one for each segment that some response is about, in the plan's order
  std::size_t segments = 0;      // of the whole plan
  bool by_worst_channel = true;  // older versions give only the mean over the band
  bool has_originals = false;    // whether the plan can be judged on the user's own files

  // The segments that have no answer on the files that count: the user's own, if there are any.
  std::size_t unjudged() const;
};

// Throws InputError for a file that is no response, or one to another plan. The traffic must outlive it.
Verdict read_responses(const rules::Traffic& traffic, const std::vector<std::string>& files,
                       const Originals& originals = {});

// Each refusal breaks the rule `gnpy`.
void add_refusals(const rules::Traffic& traffic, const Verdict& verdict, Validation& validation);
// Any segment that is not judged breaks the rule `gnpy-unanswered`.
void require_answers(const Verdict& verdict, Validation& validation);

// The validation's text, and then the verdict.
std::string verdict_text(const rules::Traffic& traffic, const Validation& validation, const Verdict& verdict);
// The validation's JSON, with the verdict as a further key.
std::string verdict_json(const rules::Traffic& traffic, const Validation& validation, const Verdict& verdict);

}  // namespace eonplan::gnpy
