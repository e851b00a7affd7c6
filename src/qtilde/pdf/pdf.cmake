find_package(yaml-cpp REQUIRED)
# The target has a namespace from version 0.8 on.
target_link_libraries(qtilde_library PRIVATE
  $<IF:$<TARGET_EXISTS:yaml-cpp::yaml-cpp>,yaml-cpp::yaml-cpp,yaml-cpp>)

add_executable(pdf_speed EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/benchmarks/pdf_speed.cpp)
target_link_libraries(pdf_speed PRIVATE qtilde_library)
