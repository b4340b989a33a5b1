function(eonplan_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wno-missing-field-initializers
                         $<$<BOOL:${EONPLAN_WERROR}>:-Werror>)
  # GCC 12 raises these falsely inside std::string and std::optional when it optimises.
  target_compile_options(${target} PRIVATE
                         "$<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized;-Wno-restrict>")
endfunction()

# One library from every source below the current folder.
function(eonplan_library target)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(${target} STATIC ${sources})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  if(EONPLAN_UNITY_PARTS)
    set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
    foreach(source IN LISTS sources)
      file(RELATIVE_PATH name ${CMAKE_CURRENT_SOURCE_DIR} ${source})
      string(REGEX MATCH "^[^/]+/" part ${name})
      string(MAKE_C_IDENTIFIER "part_${part}" group)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
  endif()
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  target_link_libraries(${target} PUBLIC fmt::fmt)
  eonplan_warnings(${target})
endfunction()

# For code that no run spends its time in: it builds in half the time.
set(EONPLAN_COLD_FLAGS "$<$<CONFIG:Release>:-O1>" CACHE STRING "Compiler flags for code that needs no speed")
function(eonplan_cold target)
  target_compile_options(${target} PRIVATE ${EONPLAN_COLD_FLAGS})
endfunction()
