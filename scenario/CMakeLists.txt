eonplan_library(eonplan_scenario)
eonplan_cold(eonplan_scenario)
target_link_libraries(eonplan_scenario PUBLIC Threads::Threads
                      PRIVATE yaml-cpp nlohmann_json::nlohmann_json pugixml::pugixml
                      PkgConfig::UTF8PROC PkgConfig::MINIZIP PkgConfig::FREEXL PkgConfig::GEOS PkgConfig::GEOGRAPHICLIB)
set_source_files_properties(support/version.cpp PROPERTIES COMPILE_DEFINITIONS EONPLAN_VERSION="${PROJECT_VERSION}")
