find_package(Catch2 2 REQUIRED)
include(Catch)

# Unoptimised: Catch2's macros take far longer to optimise than to run.
add_compile_options(-O0)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support})
target_link_libraries(test_support PUBLIC eonplan_scenario Catch2::Catch2 nlohmann_json::nlohmann_json)
set_source_files_properties(support/places.cpp PROPERTIES COMPILE_DEFINITIONS
  "EONPLAN_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";EONPLAN_BINARY_DIR=\"${PROJECT_BINARY_DIR}\"")
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
eonplan_warnings(test_support)

# One program a folder, linked only to what that folder may use.
function(eonplan_tests folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(${folder}_tests ${sources})
  target_link_libraries(${folder}_tests PRIVATE test_support ${ARGN})
  eonplan_warnings(${folder}_tests)
  # Each case is a test of its own. The campaigns' cases start local clusters, so they take turns.
  if(folder STREQUAL "campaign")
    set(turns RESOURCE_LOCK cluster)
  endif()
  catch_discover_tests(${folder}_tests TEST_PREFIX "${folder}: " PROPERTIES SKIP_RETURN_CODE 77 ${turns})
endfunction()

eonplan_tests(scenario)
eonplan_tests(formats)
eonplan_tests(generator eonplan_generator PkgConfig::CBC)
eonplan_tests(models eonplan_models eonplan_solvers eonplan_validator PkgConfig::CBC)
target_sources(models_tests PRIVATE planner/oracle.cpp planner/oracle_choices.cpp planner/tiny_scenarios.cpp)
set_source_files_properties(planner/oracle.cpp PROPERTIES COMPILE_OPTIONS -O2)  # brute force
eonplan_tests(validator eonplan_validator)
eonplan_tests(solvers eonplan_solvers)
eonplan_tests(planner eonplan_planner)
eonplan_tests(campaign eonplan_campaign)
eonplan_tests(forecast eonplan_forecast)
eonplan_tests(report eonplan_report)
eonplan_tests(cli)
eonplan_tests(geography)
eonplan_tests(api eonplan::eonplan)
eonplan_tests(schemas eonplan_campaign)
eonplan_tests(fixtures eonplan_campaign)
eonplan_tests(docs)
include(api/example.cmake)

add_test(NAME report_page COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/report/run-browser-test $<TARGET_FILE:eonplan_cli>)
set_tests_properties(report_page PROPERTIES SKIP_RETURN_CODE 77)
eonplan_tests(fuzz eonplan_campaign eonplan_validator)

if(EONPLAN_PYTHON)
  add_test(NAME python COMMAND ${Python_EXECUTABLE} -B -m pytest -q WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(python PROPERTIES
    ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;EONPLAN_PROGRAM=${PROJECT_BINARY_DIR}/eonplan")
endif()

if(EONPLAN_FUZZ)
  foreach(target network side workbook scenario plan model_map solution campaign existing equipment response)
    add_executable(fuzz_${target} fuzz/entry.cpp fuzz/targets/${target}.cpp support/places.cpp)
    target_compile_definitions(fuzz_${target} PRIVATE EONPLAN_FUZZ_TARGET=${target})
    target_link_libraries(fuzz_${target} PRIVATE eonplan_validator -fsanitize=fuzzer)
  endforeach()
  # Only what reading a campaign needs: the planner would add minutes to the build.
  file(GLOB campaign_reader ../runners/campaign/file/*.cpp)
  foreach(part campaign/campaign campaign/files campaign/result campaign/tool campaign/slurm/client
               planner/solve_settings planner/settings/options solvers/process)
    list(APPEND campaign_reader ../runners/${part}.cpp)
  endforeach()
  target_sources(fuzz_campaign PRIVATE ${campaign_reader})
endif()
