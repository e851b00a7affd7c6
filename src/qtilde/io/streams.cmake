# libdeflate compresses whole blocks fastest; zlib is for reading, as it can work on a stream.
find_package(ZLIB REQUIRED)
find_library(DEFLATE_LIBRARY deflate REQUIRED)
find_library(ZSTD_LIBRARY zstd REQUIRED)
target_link_libraries(qtilde_library PRIVATE ZLIB::ZLIB ${DEFLATE_LIBRARY} ${ZSTD_LIBRARY})
