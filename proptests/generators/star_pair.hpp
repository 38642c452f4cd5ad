#pragma once

#include <iosfwd>
#include <map>
#include <memory>

#include "model/dictionary.hpp"
#include "model/options.hpp"
#include "model/warehouse.hpp"

namespace starmerge {

/// Two valid warehouses that can be merged, and the options to merge them with.
struct StarPair {
  std::shared_ptr<Dictionary> dictionary;
  Warehouse<Code> left;
  Warehouse<Code> right;
  Options options;
  /// By dimension id: every member of the hidden world, with its true value of every attribute.
  std::map<Attribute, Table<Code>> world;
};

/// Calls `visit` on each table of a warehouse.
template <class AnyWarehouse, class Visit>
void for_each_table(AnyWarehouse& warehouse, Visit visit) {
  for (auto& dimension : warehouse.dimensions) visit(dimension.table);
  for (auto& fact : warehouse.facts) visit(fact.table);
}

/// The rows of all tables of both sides.
std::size_t count_rows(const StarPair& pair);

/// Whether both sides are valid inputs, and can be merged.
bool is_valid(const StarPair& pair);

void print_warehouse(std::ostream& out, const Warehouse<Code>& warehouse,
                     const Dictionary& dictionary);
std::ostream& operator<<(std::ostream& out, const StarPair& pair);

}  // namespace starmerge
