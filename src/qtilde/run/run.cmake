find_package(Threads REQUIRED)
find_package(nlohmann_json REQUIRED)
target_link_libraries(qtilde_library PRIVATE Threads::Threads nlohmann_json::nlohmann_json)
