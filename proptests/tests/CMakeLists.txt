find_package(GTest CONFIG REQUIRED)

starmerge_library(test_helpers helpers starmerge::tools GTest::gmock)

# starmerge_suite(NAME [DEPENDENCY...] [FOLDERS FOLDER...]) builds the folders, or else the folder
# NAME, as the test program NAME_tests. Small folders share one, since each takes long to compile.
function(starmerge_suite name)
  cmake_parse_arguments(suite "" "" FOLDERS ${ARGN})
  if(NOT suite_FOLDERS)
    set(suite_FOLDERS ${name})
  endif()
  list(TRANSFORM suite_FOLDERS APPEND /*.cpp)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${suite_FOLDERS})
  add_executable(${name}_tests ${sources})
  starmerge_configure(${name}_tests)
  target_link_libraries(${name}_tests PRIVATE starmerge::test_helpers GTest::gmock_main
    ${suite_UNPARSED_ARGUMENTS})
  target_compile_definitions(${name}_tests PRIVATE
    STARMERGE_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    STARMERGE_PROGRAM="${PROJECT_BINARY_DIR}/starmerge")
  set_target_properties(${name}_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  # tools/scripts/test_engines.sh runs those that need an engine.
  add_test(NAME ${name} COMMAND ${name}_tests --gtest_brief=1 --gtest_filter=-OnEngines*)
endfunction()

starmerge_suite(core)
starmerge_suite(properties)
starmerge_suite(proofs)
starmerge_suite(tables starmerge::fuzzers FOLDERS support tables fuzzers)
starmerge_suite(commands
  FOLDERS guess merge stores report conformance commands released)
add_dependencies(commands_tests starmerge)
add_test(NAME docs COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/docs/run_examples.py ${PROJECT_BINARY_DIR})
# The longest suites start first, so that no core waits for them at the end.
set_tests_properties(properties commands PROPERTIES COST 1000)

# These suites spend their time in the libraries, so optimising them only slows the build.
foreach(suite core tables commands)
  target_compile_options(${suite}_tests PRIVATE -O0)
  if(STARMERGE_QUICK_REBUILDS)
    starmerge_compile_by_folder(${suite}_tests <gmock/gmock.h>)
  endif()
endforeach()
