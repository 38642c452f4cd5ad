cmake_minimum_required(VERSION 3.25)
project(starmerge VERSION 1.3.0 LANGUAGES CXX
        DESCRIPTION "Checked reference implementation of star-schema warehouse merging")

option(STARMERGE_TOOLS "Build the starmerge program" ${PROJECT_IS_TOP_LEVEL})
option(STARMERGE_TESTS "Build the tests; needs STARMERGE_TOOLS" ${PROJECT_IS_TOP_LEVEL})
option(STARMERGE_WERROR "Treat compiler warnings as errors" OFF)
option(STARMERGE_QUICK_REBUILDS "Build tools/ and its tests folder by folder, unoptimised" OFF)
option(STARMERGE_COVERAGE "Count the lines of the library that its own tests reach; needs clang" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)

include(GNUInstallDirs)
include(tools/cmake/targets.cmake)
find_package(Boost 1.81 CONFIG REQUIRED)

if(STARMERGE_TOOLS)
  include(tools/cmake/dependencies.cmake)
endif()

add_subdirectory(model)
add_subdirectory(algorithms)
add_subdirectory(invariants)

# Their loops over all rows test what is the same for each, which only -O3 takes out of them.
foreach(target starmerge_algorithms starmerge_invariants)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O3>)
endforeach()

add_library(starmerge_library INTERFACE)
add_library(starmerge::starmerge ALIAS starmerge_library)
target_link_libraries(starmerge_library INTERFACE starmerge_algorithms starmerge_invariants)
set_target_properties(starmerge_library PROPERTIES EXPORT_NAME starmerge)

if(STARMERGE_TOOLS)
  add_subdirectory(proptests)
  add_subdirectory(tools)
  if(STARMERGE_TESTS)
    enable_testing()
    add_subdirectory(proptests/tests)
  endif()
endif()

if(STARMERGE_COVERAGE)
  # Counting in tools/ and its tests too would add minutes, and hardly a line.
  foreach(target starmerge_model starmerge_algorithms starmerge_invariants starmerge_symbolic
          starmerge_generators starmerge_faulty starmerge_induction starmerge_paths starmerge_proofs
          core_tests properties_tests proofs_tests)
    target_compile_options(${target} PRIVATE -fprofile-instr-generate -fcoverage-mapping)
    target_link_options(${target} PUBLIC -fprofile-instr-generate)
  endforeach()
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(tools/cmake/install.cmake)
endif()
