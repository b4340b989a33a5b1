include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# The library, for find_package(eonplan).
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/eonplan)
install(TARGETS eonplan_api EXPORT eonplan INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/eonplan TYPE INCLUDE)
install(EXPORT eonplan NAMESPACE eonplan:: FILE eonplanConfig.cmake DESTINATION ${package_dir})
write_basic_package_version_file(eonplanConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/eonplanConfigVersion.cmake DESTINATION ${package_dir})

if(NOT EONPLAN_PROGRAM)
  return()
endif()

# The program, and the files that it prints about itself.
set(printed ${PROJECT_BINARY_DIR}/share)
file(MAKE_DIRECTORY ${printed})
add_custom_command(OUTPUT ${printed}/eonplan.1 ${printed}/eonplan.bash ${printed}/_eonplan
  COMMAND $<TARGET_FILE:eonplan_cli> manual > ${printed}/eonplan.1
  COMMAND $<TARGET_FILE:eonplan_cli> completion bash > ${printed}/eonplan.bash
  COMMAND $<TARGET_FILE:eonplan_cli> completion zsh > ${printed}/_eonplan
  DEPENDS eonplan_cli COMMENT "Writing the man page and the completions" VERBATIM)
add_custom_target(eonplan_manual ALL DEPENDS ${printed}/eonplan.1)

set(data ${CMAKE_INSTALL_DATADIR})
install(TARGETS eonplan_cli)
install(FILES ${printed}/eonplan.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${printed}/eonplan.bash DESTINATION ${data}/bash-completion/completions RENAME eonplan)
install(FILES ${printed}/_eonplan DESTINATION ${data}/zsh/site-functions)
install(DIRECTORY configs schemas DESTINATION ${data}/eonplan)
install(FILES models/flow.mod models/compact.mod models/path.mod models/channel.mod DESTINATION ${data}/eonplan/models)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md TYPE DOC OPTIONAL)
install(FILES LICENSE TYPE DOC RENAME copyright)
