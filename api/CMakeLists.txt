# A shared library that holds all the internal ones and exports only include/eonplan/, so that its users
# need no other package's headers and meet none of our internal names.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(eonplan_api SHARED ${sources})
add_library(eonplan::eonplan ALIAS eonplan_api)
set_target_properties(eonplan_api PROPERTIES OUTPUT_NAME eonplan EXPORT_NAME eonplan
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
target_compile_features(eonplan_api INTERFACE cxx_std_17)
target_include_directories(eonplan_api PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(eonplan_api PRIVATE eonplan_planner eonplan_check eonplan_forecast eonplan_report)
target_link_options(eonplan_api PRIVATE LINKER:--exclude-libs,ALL)
eonplan_warnings(eonplan_api)
eonplan_cold(eonplan_api)
