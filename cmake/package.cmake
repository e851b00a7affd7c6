# `cpack` makes a .deb of what `cmake --install` installs.
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The qtilde developers")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "Generates e+e- annihilation and Drell-Yan events at next-to-leading order,
with a parton shower, hadronization and decays. Holds the command, and the
C++ library with its headers.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)

# dpkg-shlibdeps sees neither what a download loads nor what the static library needs to be linked.
set(depends "libcurl4 | libcurl4t64 | libcurl3-gnutls" "libarchive13 | libarchive13t64"
  ca-certificates ${linked_packages})
list(JOIN depends ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
include(CPack)
