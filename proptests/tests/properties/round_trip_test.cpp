#include <gtest/gtest.h>

#include "proptests/tests/helpers/scratch_folder.hpp"
#include "proptests/tests/properties/for_all_pairs.hpp"
#include "tools/tables/sqlite/sqlite_format.hpp"
#include "tools/tables/warehouses/inline_warehouse.hpp"
#include "tools/tables/warehouses/read_warehouse.hpp"
#include "tools/tables/warehouses/write_warehouse.hpp"

namespace starmerge {
namespace {

/// A column's type may spell a measure otherwise, but keeps its number.
void spell_measures_as(const Warehouse<Code>& written, Warehouse<Code>& read,
                       Dictionary& dictionary) {
  for (std::size_t f = 0; const Fact<Code>& fact : written.facts) {
    Table<Code>& table = read.facts.at(f++).table;
    for (const Attribute& measure : fact.measures) {
      for (Row row = 0; const Code cell : fact.table[measure]) {
        Code& own = table[measure].at(row++);
        if (ExactArithmetic(dictionary).equal(own, cell)) own = cell;
      }
    }
  }
}

template <class Write>
void expect_files_read_back(const char* name, bool has_types, Write write) {
  const ScratchFolder scratch;
  const auto path = scratch.path() / name;
  for_all_pairs([&](const StarPair& pair) {
    const Warehouse<Code> merged = merge_pair(pair).warehouse;
    std::filesystem::remove_all(path);
    write(merged, *pair.dictionary, path);
    for (const Purpose purpose : {Purpose::input, Purpose::result}) {
      Warehouse<Code> read = read_warehouse(path, *pair.dictionary, purpose).warehouse;
      if (has_types) spell_measures_as(merged, read, *pair.dictionary);
      RC_ASSERT(read == merged);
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
  expect_files_read_back("out", false, [](auto&... arguments) { write_warehouse(arguments...); });
}

TEST(RoundTrip, Sqlite) {
  expect_files_read_back("out.sqlite", true, [](auto&... arguments) {
    write_warehouse(arguments..., {}, sqlite_format());
  });
}

}  // namespace
}  // namespace starmerge
