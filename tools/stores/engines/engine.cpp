#include "tools/stores/engines/engine.hpp"

#include <fmt/format.h>

namespace starmerge {

bool Engine::attempt(const std::function<void()>& statements) {
  try {
    statements();
    return true;
  } catch (const UnfitValue&) {
    return false;
  }
}

std::string SqlTable::select() const {
  std::string list = order + " AS n";
  for (std::size_t i = 0; i < columns.size(); ++i)
    list += fmt::format(", {} AS {}", columns[i].sql, column_at(i));
  if (!sources.empty()) list += ", " + sources + " AS s";
  return fmt::format("SELECT {} FROM {} t", list, from);
}

SqlTable SqlTable::named() const {
  SqlTable table{engine, "(" + select() + ")", columns, "n", is_stored, sources.empty() ? "" : "s"};
  for (std::size_t i = 0; i < columns.size(); ++i) table.columns[i].sql = column_at(i);
  return table;
}

SqlTable SqlTable::stored() const {
  SqlTable table = named();
  if (!is_stored) table.from = engine->keep(select());
  table.is_stored = true;
  return table;
}

}  // namespace starmerge
