# The libFuzzer targets, which scripts/fuzz.sh builds and runs. Any other build of the tests
# only compiles them, so that they keep up with the code and clang-tidy has their commands.

add_library(fuzz_input OBJECT input.c)
target_link_libraries(fuzz_input PUBLIC tiller_core)
target_include_directories(fuzz_input PUBLIC ${PROJECT_SOURCE_DIR}/runtime)

function(add_fuzzer name source)
  if(TILLER_SANITIZE MATCHES "fuzzer")
    add_executable(${name}_fuzzer ${source})
    target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
  else()
    add_library(${name}_fuzzer OBJECT ${source})
  endif()
  target_link_libraries(${name}_fuzzer PRIVATE ${ARGN})
endfunction()

function(add_lua_fuzzer name counts_lines)
  add_fuzzer(${name} lua_fuzzer.c tiller_lua54 tiller_library_scripts PkgConfig::LUA54)
  target_compile_definitions(${name}_fuzzer PRIVATE SCRIPT="tests/fuzz/${name}.lua" COUNTS_LINES=${counts_lines})
  # It names the section of the counters, so it can have none of its own: no file's would be registered.
  target_compile_options(${name}_fuzzer PRIVATE $<$<C_COMPILER_ID:Clang>:-fno-sanitize=fuzzer-no-link>)
endfunction()

foreach(name hull navmesh climb)
  add_fuzzer(${name} ${name}_fuzzer.c fuzz_input)
endforeach()
if(TARGET tiller_lua54)
  add_lua_fuzzer(readers true)
  add_lua_fuzzer(api false)
endif()
