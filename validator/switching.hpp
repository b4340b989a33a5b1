#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "validator/traffic.hpp"
#include "validator/validator.hpp"

// Whom each risk hits, and what shared backups compete for once they are lit.
namespace eonplan::rules {

// Something that shared backups hold in turn: a run of a fibre's assigned slots, a link's counted spare, or a
// node's spare transceivers of one kind.
struct Reserve {
  std::int64_t size = 0;
  int place = 0;  // the link or node that it is at, as a risk
};

struct Claim {
  int reserve = 0;
  int amount = 0;
};

struct Switching {
  Switching(const Traffic& traffic, const Validation& validation);

  bool has_backup(int demand) const { return !on_backup[demand].empty(); }
  // Whether the demand still has a whole backup while the risk is down.
  bool backup_survives(int demand, int risk) const {
    return has_backup(demand) && !std::ranges::binary_search(on_backup[demand], risk);
  }

  std::vector<std::vector<int>> hit;                   // by risk: the demands whose active path it cuts
  std::vector<std::vector<int>> on_active, on_backup;  // by demand: the risks on that path, sorted
  std::vector<Reserve> reserves;                       // only those that can run out
  std::vector<std::vector<Claim>> claims;              // by demand: all that its backup holds while lit
};

// What the lit backups have left of each reserve.
class Stock {
 public:
  explicit Stock(const std::vector<Reserve>& reserves) {
    left_.reserve(reserves.size());
    for (const Reserve& reserve : reserves) left_.push_back(reserve.size);
  }

  std::int64_t left(int reserve) const { return left_[reserve]; }
  // The first claim that cannot be met, or null.
  const Claim* shortage(std::span<const Claim> claims) const {
    for (const Claim& claim : claims) {
      if (left_[claim.reserve] < claim.amount) return &claim;
    }
    return nullptr;
  }
  void take(std::span<const Claim> claims) {
    for (const Claim& claim : claims) left_[claim.reserve] -= claim.amount;
  }
  void give_back(std::span<const Claim> claims) {
    for (const Claim& claim : claims) left_[claim.reserve] += claim.amount;
  }

 private:
  std::vector<std::int64_t> left_;
};

}  // namespace eonplan::rules
