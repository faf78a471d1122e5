# Each *_fuzzer.c is a libFuzzer target, which scripts/fuzz.sh builds and runs. Any other build of the tests
# only compiles them, so that they keep up with the code and clang-tidy has their commands.

add_library(fuzz_input OBJECT input.c)
target_link_libraries(fuzz_input PUBLIC tiller_core)
target_include_directories(fuzz_input PUBLIC ${PROJECT_SOURCE_DIR}/runtime)

function(add_fuzzer name)
  if(TILLER_SANITIZE MATCHES "fuzzer")
    add_executable(${name}_fuzzer ${name}_fuzzer.c)
    target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
  else()
    add_library(${name}_fuzzer OBJECT ${name}_fuzzer.c)
  endif()
  target_link_libraries(${name}_fuzzer PRIVATE ${ARGN})
endfunction()

add_fuzzer(hull fuzz_input)
add_fuzzer(navmesh fuzz_input)
add_fuzzer(climb fuzz_input)
if(TARGET tiller_lua54)
  add_fuzzer(readers tiller_lua54 tiller_library_scripts PkgConfig::LUA54)
  # It names the section of the counters, so it can have none of its own: no file's would be registered.
  target_compile_options(readers_fuzzer PRIVATE $<$<C_COMPILER_ID:Clang>:-fno-sanitize=fuzzer-no-link>)
endif()
