#include <gtest/gtest.h>

#include "proptests/tests/helpers/scratch_folder.hpp"
#include "proptests/tests/properties/for_all_pairs.hpp"
#include "tools/tables/sqlite/sqlite_format.hpp"
#include "tools/tables/warehouses/inline_warehouse.hpp"
#include "tools/tables/warehouses/read_warehouse.hpp"
#include "tools/tables/warehouses/write_warehouse.hpp"

namespace starmerge {
namespace {

template <class Write>
void expect_files_read_back(const char* name, Write write) {
  const ScratchFolder scratch;
  const auto path = scratch.path() / name;
  for_all_pairs([&](const StarPair& pair) {
    const Warehouse<Code> merged = merge_pair(pair).warehouse;
    std::filesystem::remove_all(path);
    write(merged, *pair.dictionary, path);
    for (const Purpose purpose : {Purpose::input, Purpose::result}) {
      RC_ASSERT(read_warehouse(path, *pair.dictionary, purpose).warehouse == merged);
    }
  });
}

TEST(RoundTrip, InlineJson) {
  for_all_pairs([](const StarPair& pair) {
    const Warehouse<Code> merged = merge_pair(pair).warehouse;
    const Json json = parse_json(format_json(to_json(merged, *pair.dictionary)), "text");
    RC_ASSERT(warehouse_from_json(json, *pair.dictionary, Purpose::input, "text") == merged);
  });
}

TEST(RoundTrip, CsvFolder) {
  expect_files_read_back("out", [](auto&... arguments) { write_warehouse(arguments...); });
}

TEST(RoundTrip, Sqlite) {
  expect_files_read_back(
      "out.sqlite", [](auto&... arguments) { write_warehouse(arguments..., {}, sqlite_format()); });
}

}  // namespace
}  // namespace starmerge
