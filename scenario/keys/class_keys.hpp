#pragma once

#include "scenario/keys/table.hpp"

// Classes: named sets of a demand's keys.
namespace eonplan::keys {

// Adds `class` to the keys of a demand. It is read before those that a class may set, so that the item's own
// win; and those are then written only where they differ from the class's.
std::vector<Key<Demand>> with_classes(std::vector<Key<Demand>> keys);
// Gives the demand all that the class sets, in place of any such key that it had.
void apply_class(const ServiceClass& from, Demand& demand);

// What a class may set.
const Table<Demand>& class_keys();
// The same with `class` for its name, as a row of a table has them.
const Shape& class_row_shape();
std::vector<Entry> class_entries(const ServiceClass& one, const Scenario& scenario);

}  // namespace eonplan::keys
