#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "model/code.hpp"
#include "model/table.hpp"

namespace starmerge {

using Findings = std::vector<std::string>;

/// Says for a message where a row came from, such as `city.csv, line 7`. It may read the file
/// again.
using RowPlace = std::function<std::string(Row)>;

/// A table with what messages need to know of its origin.
struct LoadedTable {
  Table<Code> table;
  std::string place;
  RowPlace place_of;
  /// Set for a text file whose cells are tidied. Only there are numbers respelled unasked.
  std::optional<char> separator{};
};

}  // namespace starmerge
