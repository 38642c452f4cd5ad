find_package(CLI11 CONFIG REQUIRED)

# A folder may include only those before it, and a test holds it to that.
set(layers
  support/text support/findings support/system support/json
  tables tables/values tables/csv tables/sqlite tables/packed tables/excel
  stores/engines stores/transfer tables/parquet tables/duckdb tables/postgresql stores tables/warehouses
  merge/matching merge/plan stores/memory stores/sql merge/account merge/apply
  guess/evidence guess/describe guess/matching guess/reconcile guess merge/history
  report/summary report/wording report/terminal report/pages report/json report
  merge export conformance proving conformance/experiments)
starmerge_library(tools "${layers}" starmerge::algorithms starmerge::invariants
  starmerge::generators starmerge::proofs starmerge::properties
  fmt::fmt ICU::uc LibArchive::LibArchive
  nlohmann_json::nlohmann_json PostgreSQL::PostgreSQL pugixml::pugixml SQLite::SQLite3 TBB::tbb
  Threads::Threads yaml-cpp ZLIB::ZLIB)
starmerge_compile_by_folder(starmerge_tools)

if(STARMERGE_TESTS)
  starmerge_library(fuzzers fuzzers starmerge::tools)
endif()

file(GLOB commands CONFIGURE_DEPENDS commands/*.cpp)
add_executable(starmerge ${commands} support/system/allocator/allocator.cpp)
starmerge_configure(starmerge)
target_link_libraries(starmerge PRIVATE starmerge::tools CLI11::CLI11)
target_compile_definitions(starmerge PRIVATE STARMERGE_VERSION="${PROJECT_VERSION}")
set_target_properties(starmerge PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Only mutation/run.py builds it, in its copy.
add_executable(screen_mutants EXCLUDE_FROM_ALL mutation/screen.cpp ../proptests/corpus/outcomes.cpp)
starmerge_configure(screen_mutants)
target_link_libraries(screen_mutants PRIVATE starmerge::tools)
