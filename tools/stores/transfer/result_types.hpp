#pragma once

#include "tools/stores/engines/engine.hpp"
#include "tools/tables/format.hpp"

namespace starmerge {

struct ResultType {
  std::string name;
  /// Whether the cells come back only under the setting `date`, which drops a time's zone.
  bool is_read_as_date = false;
  bool operator==(const ResultType&) const = default;
};

/// A table of a result, with its rows in an engine.
struct ResultTable {
  std::string name;
  Levels columns;
  SqlTable rows;
  /// Only a dimension has an id, and only a fact has the other two.
  std::optional<Attribute> id{};
  std::vector<Link> links{};
  Levels measures{};
  /// For each column.
  std::vector<ResultType> types{};

  std::size_t position_of(const Attribute& column) const;
};

/// Gives each column the first type from which all its cells come back as they are, or a measure's
/// as the same numbers: one that an input gave it, a date or an exact number, or text. An id and
/// its links get one type.
void choose_types(std::vector<ResultTable>& tables, const std::vector<ColumnTypeName>& of_inputs);

}  // namespace starmerge
