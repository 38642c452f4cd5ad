# The settings that all of the project's own targets share.
function(starmerge_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/starmerge>)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wconversion
    # g++ 12 reports overlaps in `"text" + std::string` that cannot happen (GCC bug 105329).
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
    # To clang, -Wconversion covers signs too, and libstdc++ 12 calls what it has deprecated.
    "$<$<CXX_COMPILER_ID:Clang>:-Wno-sign-conversion;-Wno-deprecated-declarations>"
    $<$<BOOL:${STARMERGE_WERROR}>:-Werror>)
endfunction()

# In a unity build, compiles each of the target's top folders as one unit. Under
# STARMERGE_QUICK_REBUILDS, it is each folder, unoptimised and with the libraries' headers precompiled.
function(starmerge_compile_by_folder target)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    string(REPLACE ${CMAKE_CURRENT_SOURCE_DIR}/ "" folder ${folder})
    if(NOT STARMERGE_QUICK_REBUILDS)
      string(REGEX REPLACE "/.*" "" folder ${folder})
    endif()
    string(MAKE_C_IDENTIFIER ${folder} folder)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  if(STARMERGE_QUICK_REBUILDS)
    target_compile_options(${target} PRIVATE -O0)
    target_precompile_headers(${target} PRIVATE <filesystem> <functional> <map> <set> <variant>
      <boost/multiprecision/cpp_int.hpp> <boost/unordered/unordered_flat_map.hpp> <fmt/ranges.h>
      <nlohmann/json.hpp> ${ARGN})
  endif()
endfunction()

# starmerge_library(NAME FOLDERS [DEPENDENCY...]) builds those folders and files as starmerge::NAME.
function(starmerge_library name folders)
  list(TRANSFORM folders APPEND /*.cpp REGEX "^[^.]*$|^\\.$")
  file(GLOB sources CONFIGURE_DEPENDS ${folders})
  add_library(starmerge_${name} STATIC ${sources})
  starmerge_configure(starmerge_${name})
  # With the second, make need not wait for the libraries that this one uses.
  set_target_properties(starmerge_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON
    OPTIMIZE_DEPENDENCIES ON)
  # Or position-independent code would not inline its own functions.
  target_compile_options(starmerge_${name} PRIVATE -fno-semantic-interposition)
  target_link_libraries(starmerge_${name} PUBLIC ${ARGN})
  add_library(starmerge::${name} ALIAS starmerge_${name})
  set_target_properties(starmerge_${name} PROPERTIES EXPORT_NAME ${name})
endfunction()
