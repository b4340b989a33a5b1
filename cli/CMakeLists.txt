find_package(CLI11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(eonplan_cli ${sources})
set_target_properties(eonplan_cli PROPERTIES OUTPUT_NAME eonplan RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(eonplan_cli PRIVATE eonplan_campaign eonplan_check eonplan_forecast CLI11::CLI11
                      nlohmann_json::nlohmann_json)
eonplan_warnings(eonplan_cli)
eonplan_cold(eonplan_cli)
eonplan_embed_scenarios(eonplan_cli)
