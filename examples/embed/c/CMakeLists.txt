#   cmake -B build                              uses an installed Tiller
#   cmake -B build -DTILLER_REPOSITORY=URL      fetches Tiller with git, and builds its core alone
cmake_minimum_required(VERSION 3.21)
project(chase LANGUAGES C)

if(TILLER_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(tiller GIT_REPOSITORY ${TILLER_REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(tiller)
else()
  find_package(tiller 0.1 REQUIRED)
endif()

add_executable(chase main.c)
target_link_libraries(chase PRIVATE tiller::core)
