# Each folder's sources are compiled as one unit. Parsing the standard headers once a folder makes
# the build and clang-tidy several times faster; the price is that file-local names must differ
# within a folder.

# Adds the unit `name`, made of the given sources, to a target, and returns its path in `unit`.
function(qtilde_add_unit target name)
  set(text "")
  foreach(source IN LISTS ARGN)
    # Found through the include path, so that a compiler cache serves every copy of the tree.
    string(APPEND text "#include \"${source}\"\n")
  endforeach()
  set(unit ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_${name}_cxx.cxx)
  file(CONFIGURE OUTPUT ${unit} CONTENT "${text}")
  target_sources(${target} PRIVATE ${unit})
  set(unit ${unit} PARENT_SCOPE)
endfunction()

# qtilde_add_folders(TARGET SOURCES path... [PREFIX text] [OPTIONS flag...])
# The paths are as in an #include.
function(qtilde_add_folders target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" PREFIX "SOURCES;OPTIONS")
  set(names "")
  foreach(source IN LISTS arg_SOURCES)
    get_filename_component(folder ${source} DIRECTORY)
    string(REGEX REPLACE "^qtilde/" "" folder ${folder})
    string(MAKE_C_IDENTIFIER ${arg_PREFIX}${folder} name)
    list(APPEND names ${name})
    list(APPEND sources_of_${name} ${source})
  endforeach()
  list(REMOVE_DUPLICATES names)
  foreach(name IN LISTS names)
    qtilde_add_unit(${target} ${name} ${sources_of_${name}})
    set_source_files_properties(${unit} PROPERTIES COMPILE_OPTIONS "${arg_OPTIONS}")
  endforeach()
endfunction()
