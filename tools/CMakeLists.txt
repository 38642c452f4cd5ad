find_package(CLI11 CONFIG REQUIRED)
find_package(fmt CONFIG REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc)
find_package(nlohmann_json CONFIG REQUIRED)
find_package(SQLite3 REQUIRED)

starmerge_library(support support starmerge::model fmt::fmt ICU::uc Threads::Threads)
starmerge_library(files files
  starmerge::support nlohmann_json::nlohmann_json ICU::uc SQLite::SQLite3)
starmerge_library(fuzzers fuzzers starmerge::files)
starmerge_library(matching matching starmerge::files)
starmerge_library(inference inference starmerge::matching starmerge::algorithms)
starmerge_library(experiments experiments starmerge::model fmt::fmt)
starmerge_library(reports reports starmerge::files starmerge::algorithms starmerge::invariants)
starmerge_library(conformance conformance starmerge::reports starmerge::faulty
  starmerge::generators)
starmerge_library(commands commands starmerge::conformance starmerge::experiments
  starmerge::inference starmerge::proofs CLI11::CLI11)

add_executable(starmerge main.cpp allocator.cpp)
starmerge_configure(starmerge)
target_link_libraries(starmerge PRIVATE starmerge::commands)
target_compile_definitions(starmerge PRIVATE STARMERGE_VERSION="${PROJECT_VERSION}")
set_target_properties(starmerge PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
