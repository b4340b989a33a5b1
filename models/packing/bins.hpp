#pragma once

#include <vector>

// Bin packing with bins of several sizes and prices. It knows nothing of networks, and counts its steps, so
// the same rates always give the same bins.
namespace eonplan::packing {

struct BinSize {
  double gbps = 0, price = 0;
};

using Bin = std::vector<int>;  // places in `rates`

// As much as fits the room. Of equal rates, the first are taken.
Bin fullest_bin(const std::vector<double>& rates, double room);

// For each size, the most that these rates can fill of it; rising, and each once.
std::vector<double> reachable_loads(const std::vector<double>& rates, const std::vector<double>& sizes);

// Every rate in one bin, at a low total price. One that is above every size gets a bin to itself.
std::vector<Bin> cheapest_bins(const std::vector<double>& rates, std::vector<BinSize> sizes);

}  // namespace eonplan::packing
