cmake_minimum_required(VERSION 3.22)
project(qtilde_examples CXX)

if(NOT TARGET qtilde::qtilde)
  find_package(qtilde 0.3 REQUIRED)
endif()

foreach(example 07_embedding 08_hepmc3 20_hard_events 21_single_stages 22_veto)
  add_executable(${example} ${example}.cpp)
  target_link_libraries(${example} PRIVATE qtilde::qtilde)
endforeach()
