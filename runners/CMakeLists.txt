add_subdirectory(solvers)
add_subdirectory(planner)
add_subdirectory(check)
add_subdirectory(forecast)
add_subdirectory(campaign EXCLUDE_FROM_ALL)  # only the program needs it
