#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "scenario/support/json_item.hpp"

// The file that `gnpy-path-request -o` writes. Each function throws InputError.
namespace eonplan::gnpy {

struct Response {
  JsonItem whole;
  std::optional<JsonItem> no_path;     // if GNPy refuses it
  std::optional<JsonItem> properties;  // a refusal has them too, if there is a path

  // In dB: the lower of the two directions, where there are two.
  std::optional<double> metric(const std::string& type) const;
};
inline constexpr const char *kMeanGsnr = "SNR-0.1nm", *kWorstGsnr = "lowest_SNR-0.1nm",
                            *kMeanOsnr = "OSNR-0.1nm";

void for_each_response(const std::string& file, const std::function<void(const Response&)>& visit);

// None if the key is absent.
std::vector<JsonItem> items_under(const JsonItem& object, const char* key);

}  // namespace eonplan::gnpy
