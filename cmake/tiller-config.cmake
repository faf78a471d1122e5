# find_package(tiller) gives the target tiller::core.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/tiller-targets.cmake)
