eonplan_library(eonplan_planner)
target_link_libraries(eonplan_planner PUBLIC eonplan_models eonplan_solvers eonplan_validator
                      PRIVATE PkgConfig::HWY ${CADICAL_LIBRARY})
# Each includes itself once for each instruction set.
set_source_files_properties(slots/common/lanes.cpp slots/common/sweeps.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

