// What deciding may ask of a fact's rows. Each store must give these answers.
#include <fmt/ranges.h>

#include "proptests/tests/stores/engines/with_engines.hpp"
#include "tools/merge/plan/plan.hpp"
#include "tools/stores/memory/memory_store.hpp"
#include "tools/stores/sql/sql_store.hpp"

namespace starmerge {
namespace {

class EachStore : public WithEngines, public testing::WithParamInterface<std::string> {
 protected:
  SharedRows stored(const std::vector<Levels>& columns) {
    Fact<Code> fact{"F"};
    for (const Levels& texts : columns) {
      auto& column = fact.table.columns.emplace_back();
      column.name = column_at(fact.table.columns.size());
      for (const std::string& text : texts) column.cells.push_back(code(text));
    }
    return plain_plan({"W", {}, {fact}}, {}, {}, *store_, dictionary_).left_rows.at(0);
  }

  Code code(const std::string& text) { return dictionary_.intern(text); }

  /// Row by row.
  Levels texts(const Table<Code>& table) const {
    Levels rows(table.rows());
    for (const auto& [name, cells] : table.columns) {
      for (Row row = 0; row < cells.size(); ++row) rows[row] += dictionary_.text(cells[row]) + ";";
    }
    return rows;
  }

 private:
  Dictionary dictionary_;
  Engines engines_{{GetParam() == "postgresql" ? database()
                    : GetParam() == "memory"   ? ""
                                               : GetParam()}};
  std::unique_ptr<FactStore> store_ =
      GetParam() == "memory" ? memory_store() : sql_store(*engines_.chosen());
};

TEST_P(EachStore, CountsValuesInTheOrderOfTheirFirstRows) {
  const SharedRows rows = stored({{"b", "", "a", "b", "B", ""}, {"7", "1", "7", "7", "1", "2"}});
  EXPECT_EQ(rows->count(), 6U);
  EXPECT_EQ(rows->values(0),
            (ColumnValues{{{code("b"), 2, 0}, {code("a"), 1, 2}, {code("B"), 1, 4}}, 2, true}));
  EXPECT_EQ(rows->count_distinct({0}), 4U);
  EXPECT_EQ(rows->count_distinct({0, 1}), 5U);
  EXPECT_THAT(texts(rows->rows_with(0, {code("b"), code("")}, 3)),
              ElementsAre("b;7;", ";1;", "b;7;"));
  EXPECT_THAT(texts(rows->rows_with(1, {code("2"), code("07"), code("x")}, 9)), ElementsAre(";2;"));
  EXPECT_THAT(texts(rows->rows_from(1, 3, 9)), ElementsAre(";1;", "B;1;"));
}

TEST_P(EachStore, CountsCommonKeysByTheirTexts) {
  const SharedRows left = stored({{"1", "1", "2", "", "3"}});
  const SharedRows right = stored({{"1", "1", "1", "02", "", "", "3.0"}});
  EXPECT_EQ(left->count_common({0}, *right, {0}), 3U);
  EXPECT_EQ(right->count_common({0}, *left, {0}), 3U);
}

TEST_P(EachStore, EditsGiveOtherRowsAndLeaveTheirOwn) {
  const SharedRows rows = stored({{"1", "2", "3", ""}, {"a|b", "\\", "c", "d"}});
  const SharedRows edited =
      rows->replaced(0, {{code("1"), code("2")}, {code("2"), code("x")}, {code("3"), code("")}})
          ->edited(edit::Join{{0, 1}})
          ->edited(edit::Label{{0}, "full", "not"})
          ->edited(edit::Mark{0});
  EXPECT_THAT(texts(edited->rows_from(0, 1, 9)),
              ElementsAre(R"(#2;a|b;2|a\|b;full;)", R"(#x;\;x|\\;full;)", ";c;;not;", ";d;;not;"));
  EXPECT_EQ(edited->values(0).empty_cells, 2U);
  EXPECT_EQ(edited->edits().size(), 4U);
  EXPECT_EQ(rows->values(0).empty_cells, 1U);
  EXPECT_EQ(rows->replaced(0, {{code("1"), code("1")}}), rows);
}

TEST_P(EachStore, SaysWhenAColumnHasMoreValuesThanItCounts) {
  Levels numbers;
  for (std::size_t i = 0; i <= most_counted_values; ++i) numbers.push_back(std::to_string(i));
  numbers.insert(numbers.end(), {"0", ""});
  const SharedRows rows = stored({numbers});
  const auto& [values, empty_cells, is_complete] = rows->values(0);
  EXPECT_EQ(std::tuple(values.size(), values[0].rows, empty_cells, is_complete),
            std::tuple(most_counted_values, 2U, 1U, false));
  EXPECT_EQ(rows->all_values(0).size(), most_counted_values + 1);
}

INSTANTIATE_TEST_SUITE_P(InMemory, EachStore, testing::Values("memory"));
INSTANTIATE_TEST_SUITE_P(OnEngines, EachStore, testing::Values("duckdb", "postgresql"),
                         [](const auto& info) { return info.param; });

}  // namespace
}  // namespace starmerge
