#include "runners/planner/search/neighbourhood.hpp"

namespace eonplan {
namespace {

// Whether one more backup like this one would raise the resource's spare, under a risk that passes the test.
template <class Test>
bool presses(const Selection& selection, const Column& column, Use use, const Test& test) {
  return std::ranges::any_of(column.risks, [&](int r) {
    return selection.loads().load(use.resource, r) + use.amount > selection.loads().spare(use.resource) &&
           test(r);
  });
}

}  // namespace

std::vector<int> related_demands(const Selection& selection, std::size_t size, Random& random) {
  const Problem& problem = selection.problem;
  std::vector<char> taken(problem.demands());
  std::vector<int> demands;
  const auto take = [&](int d) {
    if (taken[d] == 0 && selection.pool()[d].size() > 1) demands.push_back(d);
    taken[d] = 1;
  };
  if (size >= taken.size()) {
    for (int d = 0; d < problem.demands(); ++d) take(d);
    random.shuffle(demands);
    return demands;
  }
  const auto any_of = [&](const auto& items) { return items[random.below(items.size())]; };
  const auto early_in = [&](std::size_t count) {
    const int first = random.below(count);
    return std::min(first, random.below(count));
  };
  const auto sets_spare = [&](int d, int x) {
    const Column& column = selection.column(d);
    return presses(selection, column, *std::ranges::find(column.backup, x, &Use::resource),
                   [](int) { return true; });
  };

  const int resource = random.below(problem.spare_resources());
  for (std::size_t i = 0; 5 * i < 2 * size && !selection.backups_on(resource).empty(); ++i) {
    if (const int d = any_of(selection.backups_on(resource)); sets_spare(d, resource)) take(d);
  }
  for (std::size_t tries = 0; demands.size() < size && tries < 30 * size; ++tries) {
    if (demands.empty() || random.below(100) == 0) {
      take(random.below(problem.demands()));
      continue;
    }
    const int d = demands[early_in(demands.size())];
    // A member of a group can seldom move alone.
    for (const int g : problem.groups().of(d)) std::ranges::for_each(problem.groups().all()[g].members, take);
    const std::vector<Column>& columns = selection.pool()[d];
    const Column& wanted = columns[early_in(columns.size())];
    if (wanted.held.empty()) continue;
    const Use use = any_of(wanted.backup.empty() ? wanted.held : wanted.backup);
    const int x = use.resource;
    if (selection.backups_on(x).empty()) continue;
    const int other = any_of(selection.backups_on(x));
    const auto switches_other = [&](int r) {
      return std::ranges::binary_search(selection.column(other).risks, r);
    };
    if (presses(selection, wanted, use, switches_other) || (random.below(10) == 0 && sets_spare(other, x)))
      take(other);
  }
  return demands;
}

}  // namespace eonplan
