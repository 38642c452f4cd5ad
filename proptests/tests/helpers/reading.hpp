#pragma once

#include <string>
#include <vector>

#include <gmock/gmock.h>

#include "model/refusal.hpp"
#include "proptests/tests/helpers/scratch_folder.hpp"
#include "tools/report/wording/sentences.hpp"
#include "tools/stores/engines/engines.hpp"
#include "tools/tables/warehouses/formats.hpp"
#include "tools/tables/warehouses/read_warehouse.hpp"

namespace starmerge {

/// The header, then the rows.
using TextRows = std::vector<std::vector<std::string>>;

inline TextRows grid_of(const Table<Code>& table, const Dictionary& dictionary) {
  TextRows grid(table.rows() + 1);
  for (const auto& column : table.columns) {
    grid[0].push_back(column.name);
    for (Row row = 0; row < table.rows(); ++row) {
      grid[row + 1].push_back(dictionary.text(column.cells[row]));
    }
  }
  return grid;
}

inline Table<Code> table_of(const TextRows& grid, Dictionary& dictionary) {
  Table<Code> table;
  for (std::size_t i = 0; i < grid[0].size(); ++i) {
    table.columns.push_back({grid[0][i], {}});
    for (std::size_t row = 1; row < grid.size(); ++row) {
      table.columns[i].cells.push_back(dictionary.intern(grid[row][i]));
    }
  }
  return table;
}

/// Its id is its first column.
inline Dimension<Code> dimension_of(const std::string& name, const TextRows& grid,
                                    Dictionary& dictionary) {
  return {name, grid[0][0], table_of(grid, dictionary), {}, {}};
}

/// The whole message of the refusal that `act` throws.
template <class Act>
std::string refusal_of(Act act) {
  try {
    act();
  } catch (const Refusal& refusal) {
    return refusal.what();
  }
  return "(no refusal)";
}

/// Matches a text that has each of the parts.
template <class... Parts>
auto mentions(const Parts&... parts) {
  return testing::AllOf(testing::HasSubstr(parts)...);
}

/// Reads one text file as a table of a warehouse.
class Reader : public testing::Test {
 protected:
  /// As a dimension with the id `id`. `settings` are further keys of the table's object form.
  TextRows dimension(std::string_view text, const std::string& settings = "") {
    const Source source = read(R"("dimensions": [{"name": "D", "id": "id", "table": )" +
                               table(text, settings) + "}]");
    return grid_of(source.warehouse.dimensions[0].table, dictionary);
  }

  /// As a fact with the key `id` and the measure `amount`.
  TextRows fact(std::string_view text, const std::string& settings = "") {
    const Source source = read(R"("dimensions": [], "facts": [{"name": "F", "degenerate": ["id"],
        "measures": ["amount"], "table": )" +
                               table(text, settings) + "}]");
    return grid_of(source.warehouse.facts[0].table, dictionary);
  }

  /// `keys` are those of the description, but for `format`.
  Source read(const std::string& keys) {
    folder.write("warehouse.json", R"({"format": 1, )" + keys + "}");
    Source source = read_warehouse(folder.path(), dictionary, purpose);
    warnings.clear();
    for (const auto& warning : sentences(source.findings)) warnings += warning + "\n";
    return source;
  }

  std::vector<BareTable> bare_tables(const std::filesystem::path& file) {
    Findings findings;
    Engines engines;
    return source_format(file).open(file, engines)->read_all(dictionary, findings);
  }

  ScratchFolder folder;
  Dictionary dictionary;
  Purpose purpose = Purpose::input;
  std::string warnings;

 private:
  std::string table(std::string_view text, const std::string& settings) {
    folder.write("t.csv", text);
    return settings.empty() ? R"("t.csv")" : R"({"file": "t.csv", )" + settings + "}";
  }
};

}  // namespace starmerge

#define EXPECT_REFUSED(action, ...) EXPECT_THAT(refusal_of([&] { action; }), mentions(__VA_ARGS__))
