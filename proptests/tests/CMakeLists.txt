find_package(GTest CONFIG REQUIRED)

starmerge_library(test_support support starmerge::files GTest::gmock)

# starmerge_suite(NAME [DEPENDENCY...]) builds the folder NAME as the test program NAME_tests.
function(starmerge_suite name)
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(${name}_tests ${sources})
  starmerge_configure(${name}_tests)
  target_link_libraries(${name}_tests PRIVATE starmerge::test_support GTest::gmock_main ${ARGN})
  target_compile_definitions(${name}_tests PRIVATE
    STARMERGE_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    STARMERGE_PROGRAM="${PROJECT_BINARY_DIR}/starmerge")
  set_target_properties(${name}_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  add_test(NAME ${name} COMMAND ${name}_tests --gtest_brief=1)
endfunction()

starmerge_suite(core starmerge::algorithms starmerge::invariants)
starmerge_suite(properties starmerge::generators starmerge::faulty starmerge::invariants)
starmerge_suite(proofs starmerge::proofs)
starmerge_suite(files starmerge::fuzzers)
starmerge_suite(matching starmerge::inference starmerge::algorithms starmerge::invariants)
starmerge_suite(reports starmerge::reports starmerge::faulty starmerge::generators)
starmerge_suite(conformance starmerge::conformance)
starmerge_suite(commands starmerge::experiments starmerge::algorithms)
add_dependencies(commands_tests starmerge)
# The longest suites start first, so that no core waits for them at the end.
set_tests_properties(properties commands PROPERTIES COST 1000)

# These suites spend their time in the libraries, so optimising them only slows the build.
foreach(suite core files matching reports conformance commands)
  target_compile_options(${suite}_tests PRIVATE -O0)
endforeach()
