#pragma once

#include "runners/campaign/run_folder.hpp"

namespace eonplan::campaign {

struct Tally {
  int runs = 0;
  int done = 0;    // with a result of any kind
  int failed = 0;  // of those done
};

// A campaign's runs, and the results that its folder holds for them.
class Ledger {
 public:
  // Throws InputError as expand() does. Changes no folder.
  Ledger(Campaign campaign, std::filesystem::path folder);

  const Campaign& campaign() const { return campaign_; }
  const std::filesystem::path& folder() const { return folder_; }
  const std::vector<Row>& rows() const { return expansion_.rows; }
  const std::vector<Run>& runs() const { return expansion_.runs; }
  const std::vector<std::string>& notes() const { return expansion_.notes; }

  RunFolder folder_of(int run) const { return {folder_, runs()[run].id}; }
  const std::optional<Result>& result(int run) const { return results_[run]; }
  void read_result(int run);
  void read_results();
  // Makes the failed runs unfinished, in the folder too.
  void forget_failures();

  // The runs with no result, and the failed ones if they are to be tried again.
  std::vector<int> to_do(bool retry_failed) const;
  Tally tally() const;

 private:
  Campaign campaign_;
  std::filesystem::path folder_;
  Expansion expansion_;
  std::vector<std::optional<Result>> results_;
};

}  // namespace eonplan::campaign
