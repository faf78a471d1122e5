# Tests are found by their names, so a new one needs no entry here. All run from the repository's root.
#
#   c/*_test.c          a cmocka program, linked with the core and with the other files in c/
#   lua/*_spec.lua      busted, once on Lua 5.4 and once on LuaJIT, with this build's module
#   program/*_spec.lua  busted on Lua 5.4, with the program's path in TILLER

find_package(PkgConfig REQUIRED)
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

# It only ends a test that hangs. Sanitizers make the longest ones several times slower.
set(seconds_allowed 120)
if(TILLER_SANITIZE)
  set(seconds_allowed 480)
endif()

function(add_root_test name)
  add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  # With some versions of glibc, the leak checker misreads a loaded library's thread-local storage, and crashes.
  set_tests_properties(${name} PROPERTIES TIMEOUT ${seconds_allowed}
    ENVIRONMENT "UBSAN_OPTIONS=print_stacktrace=1;ASAN_OPTIONS=intercept_tls_get_addr=0")
endfunction()

file(GLOB support CONFIGURE_DEPENDS c/*.c)
list(FILTER support EXCLUDE REGEX "_test\\.c$")
add_library(test_support STATIC ${support})
target_include_directories(test_support PUBLIC ${PROJECT_SOURCE_DIR}/runtime)
target_link_libraries(test_support PUBLIC tiller_core PkgConfig::CMOCKA)
# They say which flock kernels the core has.
target_compile_definitions(test_support PUBLIC $<TARGET_PROPERTY:tiller_core,COMPILE_DEFINITIONS>)

file(GLOB c_tests CONFIGURE_DEPENDS c/*_test.c)
foreach(file IN LISTS c_tests)
  cmake_path(GET file STEM program)
  string(REGEX REPLACE "_test$" "" name ${program})
  add_executable(${program} ${file})
  target_link_libraries(${program} PRIVATE test_support)
  add_root_test(c/${name} ${program})
endforeach()

if(NOT TILLER_MODULES)
  return()
endif()

# A module built with AddressSanitizer loads only into a process that began with that runtime.
set(preload "")
if(TILLER_SANITIZE MATCHES "address")
  if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
    set(runtime libasan.so)
  else()
    set(runtime libclang_rt.asan-${CMAKE_SYSTEM_PROCESSOR}.so)
  endif()
  execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=${runtime} OUTPUT_VARIABLE runtime
                  OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  add_library(sanitizer_aids MODULE launcher/forget_preload.c launcher/leak_check.c)
  set(preload "${runtime}:$<TARGET_FILE:sanitizer_aids>")
  if(TILLER_PROGRAM)
    target_sources(tiller PRIVATE launcher/leak_check.c)
  endif()
endif()

# Writes bin/LUA, which is that interpreter set up for this build. It is first on the specs' PATH, so a spec
# that starts another Lua gets the same.
function(add_launcher lua)
  find_program(TILLER_INTERPRETER_${lua} NAMES ${lua} ${ARGN} REQUIRED)
  set(interpreter ${TILLER_INTERPRETER_${lua}})
  file(READ launcher/lua.sh.in template)
  string(CONFIGURE "${template}" script @ONLY)
  file(GENERATE OUTPUT bin/${lua} CONTENT "${script}"
       FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
endfunction()

add_launcher(lua5.4 lua54 lua)
add_launcher(luajit)

function(add_specs folder lua prefix)
  file(GLOB specs CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${folder}/*_spec.lua)
  foreach(spec IN LISTS specs)
    cmake_path(GET spec STEM name)
    string(REGEX REPLACE "_spec$" "" name ${prefix}/${name})
    add_root_test(${name} ${CMAKE_CURRENT_BINARY_DIR}/bin/${lua} tests/launcher/run_spec.lua ${spec})
    if(folder STREQUAL "program")
      set_property(TEST ${name} APPEND PROPERTY ENVIRONMENT "TILLER=$<TARGET_FILE:tiller>")
      # A real window keeps real time, so it needs the processors to itself.
      if(name MATCHES "window")
        set_tests_properties(${name} PROPERTIES RUN_SERIAL ON)
      endif()
    endif()
  endforeach()
endfunction()

add_specs(lua lua5.4 lua5.4)
add_specs(lua luajit luajit)
if(TILLER_PROGRAM)
  add_specs(program lua5.4 program)
endif()

# It needs SDL's virtual joystick, which Lua cannot reach.
if(TILLER_PROGRAM)
  pkg_check_modules(SDL_ALONE REQUIRED IMPORTED_TARGET sdl2)
  set(bindings ${PROJECT_SOURCE_DIR}/bindings)
  add_executable(gamepad_test program/gamepad_test.c ${bindings}/sdl/events.c ${bindings}/sdl/window.c)
  target_include_directories(gamepad_test PRIVATE ${bindings})
  target_link_libraries(gamepad_test PRIVATE PkgConfig::CMOCKA PkgConfig::LUA54 PkgConfig::SDL_ALONE m)
  add_root_test(program/gamepad gamepad_test)
endif()

# It needs a Lua with an allocator of its own, and a linker that can put functions in the place of libc's.
if(TARGET tiller_lua54 AND TILLER_MAP_DECODERS AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_executable(lua_shortage_test program/lua_shortage_test.c)
  target_link_libraries(lua_shortage_test PRIVATE tiller_lua54 tiller_library_scripts PkgConfig::LUA54)
  target_link_options(lua_shortage_test PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free)
  add_root_test(program/lua_shortage lua_shortage_test)
endif()
