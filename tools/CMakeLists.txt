find_package(CLI11 CONFIG REQUIRED)

# A folder may include only those before it, and a test holds it to that.
set(layers text findings system formats/json formats formats/csv formats/sqlite formats/packed
  formats/excel engines transfer formats/parquet formats/postgresql facts decide/evidence warehouses
  plan decide/describe decide/lines decide/guesses decide audit/reconcile audit facts/memory
  facts/sql history reports/wording reports/terminal reports/pages reports/json reports pipeline
  conformance proving experiments)

# The presets compile each library as one unit, and optimising takes most of that time. So the
# sources are grouped by how often they run: for each row of a fact, for each member of a dimension
# or cell of a slower format, or a few times in a run.
set(per_row text formats/csv transfer/spool.cpp facts facts/memory decide/evidence)
set(per_member formats/json/json_text.cpp formats/sqlite formats/excel warehouses/number_columns.cpp
  warehouses/description.cpp decide/describe/survey.cpp decide/describe/hierarchies.cpp
  decide/guesses/roll_up.cpp decide/guesses/vague_values.cpp decide/lines/keys.cpp
  decide/lines/spellings.cpp decide/decide.cpp audit/ambiguous_values.cpp reports/json/merge_logs.cpp
  history/history_files.cpp history/origins.cpp)
starmerge_library(per_row "${per_row}" starmerge::algorithms starmerge::invariants fmt::fmt ICU::uc
  LibArchive::LibArchive nlohmann_json::nlohmann_json PostgreSQL::PostgreSQL pugixml::pugixml
  SQLite::SQLite3 TBB::tbb Threads::Threads ZLIB::ZLIB)
starmerge_library(per_member "${per_member}" starmerge::per_row)
starmerge_library(tools "${layers}" starmerge::per_member starmerge::generators starmerge::proofs)
get_target_property(sources starmerge_tools SOURCES)
foreach(target per_row per_member)
  get_target_property(taken starmerge_${target} SOURCES)
  list(REMOVE_ITEM sources ${taken})
  # Of all copies of a template's instance, the linker keeps the first. So the optimised ones lead.
  # For coverage, the tests' own copies must lead, since only those count lines.
  if(NOT STARMERGE_COVERAGE)
    target_link_options(starmerge_tools INTERFACE
      "$<BUILD_INTERFACE:$<TARGET_OBJECTS:starmerge_${target}>>")
  endif()
endforeach()
set_target_properties(starmerge_tools PROPERTIES SOURCES "${sources}")
target_compile_options(starmerge_per_member PRIVATE $<$<CONFIG:Release>:-O1>)
target_compile_options(starmerge_tools PRIVATE -O0)

if(STARMERGE_TESTS)
  starmerge_library(fuzzers fuzzers starmerge::tools)
endif()

file(GLOB commands CONFIGURE_DEPENDS commands/*.cpp)
add_executable(starmerge ${commands} system/allocator/allocator.cpp)
starmerge_configure(starmerge)
target_compile_options(starmerge PRIVATE -O0)
target_link_libraries(starmerge PRIVATE starmerge::tools CLI11::CLI11)
target_compile_definitions(starmerge PRIVATE STARMERGE_VERSION="${PROJECT_VERSION}")
set_target_properties(starmerge PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Only mutation/run.py builds it, in its copy.
add_executable(screen_mutants EXCLUDE_FROM_ALL mutation/screen.cpp ../proptests/corpus/outcomes.cpp)
starmerge_configure(screen_mutants)
target_link_libraries(screen_mutants PRIVATE starmerge::tools)

foreach(target starmerge_per_row starmerge_per_member starmerge_tools starmerge)
  starmerge_rebuild_quickly(${target})
endforeach()
