set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

# A fused multiply-add rounds once where other machines round twice, so it would change the hash.
add_compile_options(-ffp-contract=off -fno-math-errno -fno-trapping-math)
add_compile_definitions(_POSIX_C_SOURCE=200809L _DARWIN_C_SOURCE)

if(TILLER_SANITIZE)
  add_compile_options(-fsanitize=${TILLER_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${TILLER_SANITIZE})
endif()

# For the source alone; tests are not held to these.
set(TILLER_WARNINGS -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes -Wvla)
if(MINGW)
  # Its isnan and kin mention the float version even for a double, so every use would warn.
  list(APPEND TILLER_WARNINGS -Wno-float-conversion)
endif()
if(TILLER_STRICT)
  list(APPEND TILLER_WARNINGS -Werror)
endif()
