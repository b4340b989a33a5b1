#define CATCH_CONFIG_RUNNER
#include <catch2/catch.hpp>

#include "tests/support/places.hpp"

int main(int argc, char* argv[]) {
  constexpr int kSkipped = 77;  // as tests/CMakeLists.txt tells ctest
  eonplan::test::put_solvers_on_path();
  const int failures = Catch::Session().run(argc, argv);
  if (failures == 0) return eonplan::test::anything_skipped() ? kSkipped : 0;
  return failures == kSkipped ? 1 : failures;
}
