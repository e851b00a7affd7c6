# Only the headers are needed to build: the libraries are loaded when a download starts.
find_package(CURL REQUIRED)
find_package(LibArchive REQUIRED)
target_include_directories(qtilde_library SYSTEM PRIVATE
  ${CURL_INCLUDE_DIRS} ${LibArchive_INCLUDE_DIRS})
target_link_libraries(qtilde_library PRIVATE ${CMAKE_DL_LIBS})
