cmake_minimum_required(VERSION 3.22)
project(primaries CXX)

find_package(qtilde 0.3 REQUIRED)
find_path(geant4_headers G4RunManager.hh PATHS ${GEANT4}/include/Geant4 NO_DEFAULT_PATH REQUIRED)

add_executable(primaries primaries.cpp)
# Geant4's own package file would bring conda's headers and libraries before those of qtilde's build.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include)
file(CREATE_LINK ${GEANT4}/include/CLHEP ${PROJECT_BINARY_DIR}/include/CLHEP SYMBOLIC)
target_include_directories(primaries SYSTEM PRIVATE ${geant4_headers} ${PROJECT_BINARY_DIR}/include)
foreach(name G4run G4event G4tracking G4track G4physicslists G4processes_core G4particles G4geometry G4materials
    G4global G4ptl CLHEP stdc++)
  target_link_libraries(primaries PRIVATE ${GEANT4}/lib/lib${name}.so)
endforeach()
target_link_libraries(primaries PRIVATE qtilde::qtilde)
