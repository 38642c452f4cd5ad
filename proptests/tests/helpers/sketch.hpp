#pragma once

#include <sstream>
#include <string>

#include <gmock/gmock.h>

#include "algorithms/merge_star.hpp"

namespace starmerge {

/// Writes small warehouses as text. Words are cells, `-` is the empty cell, and `|` ends a row or a
/// hierarchy. A table's first row is its header.
class Sketch : public testing::Test {
 protected:
  static std::vector<Levels> lines(const std::string& text) {
    std::vector<Levels> all(text.empty() ? 0 : 1);
    std::istringstream words(text);
    for (std::string word; words >> word;) {
      if (word == "|") all.emplace_back();
      if (word != "|") all.back().push_back(word);
    }
    return all;
  }

  Table<Code> table(const std::string& text) {
    const auto rows = lines(text);
    Table<Code> result;
    for (const auto& name : rows.front()) result.columns.push_back({name, {}});
    for (auto row = rows.begin() + 1; row != rows.end(); ++row) {
      for (std::size_t i = 0; i < result.columns.size(); ++i) {
        result.columns[i].cells.push_back(dictionary.intern(row->at(i) == "-" ? "" : row->at(i)));
      }
    }
    return result;
  }

  /// The first column is the id, and names the dimension.
  Dimension<Code> dimension(const std::string& hierarchies, const std::string& rows) {
    Dimension<Code> result{"", "", table(rows)};
    result.name = result.id = result.table.columns.front().name;
    for (const Levels& levels : lines(hierarchies)) {
      result.hierarchies.push_back({unused_name(result.hierarchies, "H"), levels});
    }
    return result;
  }

  /// The first column links the dimension of that name, and the others are measures.
  Fact<Code> fact(const std::string& rows) {
    Fact<Code> result{"F", table(rows)};
    result.measures = result.table.names();
    result.links.push_back({result.measures.front(), result.measures.front()});
    result.measures.erase(result.measures.begin());
    return result;
  }

  Warehouse<Code> lone(const std::string& hierarchies, const std::string& rows) {
    return {"W", {dimension(hierarchies, rows)}};
  }

  Warehouse<Code> star(const std::string& fact_rows) {
    return {"W", {dimension("id", "id | 1 | 2")}, {fact(fact_rows)}};
  }

  std::string text(const Table<Code>& cells) const {
    std::string result;
    for (const auto& column : cells.columns) result += (result.empty() ? "" : " ") + column.name;
    for (Row row = 0; row < cells.rows(); ++row) {
      result += " |";
      for (const auto& column : cells.columns) {
        result += column.cells[row].empty() ? " -" : " " + dictionary.text(column.cells[row]);
      }
    }
    return result;
  }

  static std::set<Levels> hierarchies(const Dimension<Code>& of) {
    std::set<Levels> all;
    for (const auto& hierarchy : of.hierarchies) all.insert(hierarchy.levels);
    return all;
  }

  static std::set<Levels> hierarchies(const std::string& text) {
    const auto all = lines(text);
    return {all.begin(), all.end()};
  }

  Merged<Code> merge(const Warehouse<Code>& left, const Warehouse<Code>& right,
                     const Options& options = {}) {
    return merge_star(left, right, options, numbers);
  }

  Dictionary dictionary;
  ExactArithmetic numbers{dictionary};
};

inline auto refuses_with(const std::string& words) {
  return testing::ThrowsMessage<Refusal>(testing::HasSubstr(words));
}

}  // namespace starmerge
