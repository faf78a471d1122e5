# `cpack` makes a .tar.gz of what install.cmake lays out, and a .deb where Debian's tools are at hand.
set(CPACK_GENERATOR TGZ)
find_program(TILLER_SHLIBDEPS dpkg-shlibdeps)
if(TILLER_SHLIBDEPS AND NOT CMAKE_CROSSCOMPILING)
  list(APPEND CPACK_GENERATOR DEB)
endif()

string(TOLOWER "tiller-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}" CPACK_PACKAGE_FILE_NAME)
set(CPACK_PACKAGE_VENDOR "the Tiller authors")
set(CPACK_PACKAGE_DESCRIPTION "Lua decides what each agent wants, and C steers and moves it. This holds the
viewer with its examples and lessons, the manual, the Lua modules, and the
C library with its headers.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PROJECT_CONFIG_FILE ${CMAKE_CURRENT_LIST_DIR}/package_prefix.cmake)
set(CPACK_TILLER_PREFIX ${CMAKE_INSTALL_PREFIX})

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_MAINTAINER ${CPACK_PACKAGE_VENDOR})
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "lua5.4, luajit, love")
if(TILLER_PROGRAM)
  # What the program opens as it runs, which no scan of its libraries can find.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-dejavu-core, fonts-inter")
  string(APPEND CPACK_DEBIAN_PACKAGE_SUGGESTS ", ffmpeg")
endif()

include(CPack)
