find_package(Python 3.11 COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR "Python 3.11 or later and its headers were not found. Run scripts/setup python, "
                      "or name an interpreter with -DPython_EXECUTABLE=")
endif()
set(Python_EXECUTABLE ${Python_EXECUTABLE} PARENT_SCOPE)  # for the tests
find_package(pybind11 2.10 CONFIG QUIET)
if(NOT pybind11_FOUND)
  message(FATAL_ERROR "pybind11 2.10 or later was not found. Run scripts/setup python, or install pybind11-dev")
endif()

# The module knows only the public headers. With the links beside it, this folder can go on PYTHONPATH.
set(package ${CMAKE_CURRENT_BINARY_DIR}/eonplan)
Python_add_library(eonplan_python MODULE WITH_SOABI binding/module.cpp)
set_target_properties(eonplan_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package}
  CXX_VISIBILITY_PRESET hidden INSTALL_RPATH $ORIGIN UNITY_BUILD OFF)
target_link_libraries(eonplan_python PRIVATE eonplan::eonplan pybind11::headers Threads::Threads)
eonplan_warnings(eonplan_python)
eonplan_cold(eonplan_python)

file(GLOB sources CONFIGURE_DEPENDS eonplan/*.py eonplan/*.pyi eonplan/py.typed)
file(MAKE_DIRECTORY ${package})
foreach(source IN LISTS sources)
  cmake_path(GET source FILENAME name)
  file(CREATE_LINK ${source} ${package}/${name} SYMBOLIC)
endforeach()

# The package carries the program, which does its campaigns and exports.
add_dependencies(eonplan_python eonplan_cli)
file(CREATE_LINK ${PROJECT_BINARY_DIR}/eonplan ${package}/eonplan SYMBOLIC)

# What a wheel holds. It can hold no links, so the library goes in under the name that the module asks for.
set(in_wheel DESTINATION eonplan COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS eonplan_python LIBRARY ${in_wheel})
install(TARGETS eonplan_cli RUNTIME ${in_wheel})
install(FILES ${sources} ${in_wheel})
install(PROGRAMS $<TARGET_FILE:eonplan_api> RENAME $<TARGET_SONAME_FILE_NAME:eonplan_api> ${in_wheel})
