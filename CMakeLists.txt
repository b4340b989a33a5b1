cmake_minimum_required(VERSION 3.21)
project(eonplan VERSION 0.3.0 LANGUAGES CXX
        DESCRIPTION "Plans elastic optical networks that survive failures")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
option(EONPLAN_PROGRAM "Build the program, not only the library" ${PROJECT_IS_TOP_LEVEL})
option(EONPLAN_INSTALL "Make the rules for cmake --install" ${PROJECT_IS_TOP_LEVEL})
option(EONPLAN_PYTHON "Build the Python package, into python/ of the build folder" OFF)
option(EONPLAN_TESTS "Build the tests" OFF)
option(EONPLAN_FUZZ "With the tests, build the fuzzers; scripts/fuzz sets this" OFF)
option(EONPLAN_WERROR "Treat warnings as errors" OFF)
# Most of the compiler's time goes into headers. A compiler cache, though, does best with small files.
string(COMPARE EQUAL "${CMAKE_CXX_COMPILER_LAUNCHER}" "" uncached)
option(EONPLAN_UNITY "Compile each folder as one file" ${uncached})
option(EONPLAN_UNITY_PARTS "With EONPLAN_UNITY, compile each subfolder apart, for quicker rebuilds" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_UNITY_BUILD ${EONPLAN_UNITY})
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)  # static libraries need not wait for one another

include(cmake/dependencies.cmake)
include(cmake/targets.cmake)
include(cmake/shipped.cmake)

foreach(folder scenario generator models validator runners report api)
  add_subdirectory(${folder})
endforeach()
if(EONPLAN_PROGRAM OR EONPLAN_TESTS OR EONPLAN_PYTHON)
  add_subdirectory(cli)
endif()

if(EONPLAN_PYTHON)
  add_subdirectory(python)
endif()

if(EONPLAN_INSTALL)
  include(cmake/install.cmake)
endif()
if(PROJECT_IS_TOP_LEVEL AND EONPLAN_INSTALL AND EONPLAN_PROGRAM)
  include(cmake/package.cmake)
endif()

if(EONPLAN_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
