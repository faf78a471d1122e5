# cpack reads this once for each format. A .deb keeps to the configured prefix, since the library folder was
# chosen for it, and Lua would not look for modules in that folder under another.
if(CPACK_GENERATOR STREQUAL "DEB")
  set(CPACK_PACKAGING_INSTALL_PREFIX ${CPACK_TILLER_PREFIX})
endif()
