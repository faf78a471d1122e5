# Peers for `tiller bench --baseline`. scripts/compare.sh builds and runs them.

enable_language(CXX)
find_path(DETOUR_INCLUDE_DIR DetourCrowd.h PATH_SUFFIXES recastnavigation REQUIRED)
find_library(DETOUR_LIBRARY Detour REQUIRED)
find_library(DETOUR_CROWD_LIBRARY DetourCrowd REQUIRED)

add_executable(detour_crowd EXCLUDE_FROM_ALL detour_crowd.cpp)
target_compile_features(detour_crowd PRIVATE cxx_std_17)
target_compile_options(detour_crowd PRIVATE -Wall -Wextra -Wpedantic -Wshadow)
target_include_directories(detour_crowd SYSTEM PRIVATE ${DETOUR_INCLUDE_DIR})
target_link_libraries(detour_crowd PRIVATE ${DETOUR_CROWD_LIBRARY} ${DETOUR_LIBRARY})
