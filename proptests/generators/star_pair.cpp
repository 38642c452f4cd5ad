#include "proptests/generators/star_pair.hpp"

#include <iomanip>
#include <ostream>

#include "model/pairing.hpp"
#include "model/validity.hpp"

namespace starmerge {
namespace {

void print_table(std::ostream& out, const Table<Code>& table, const Dictionary& dictionary) {
  out << "   ";
  for (const auto& column : table.columns) out << ' ' << std::quoted(column.name);
  for (Row row = 0; row < table.rows(); ++row) {
    out << "\n   ";
    for (const auto& [name, cells] : table.columns) {
      out << ' ' << std::quoted(dictionary.text(cells[row]));
    }
  }
  out << '\n';
}

}  // namespace

std::size_t count_rows(const StarPair& pair) {
  std::size_t rows = 0;
  for (const auto* side : {&pair.left, &pair.right}) {
    for_each_table(*side, [&](const Table<Code>& table) { rows += table.rows(); });
  }
  return rows;
}

bool is_valid(const StarPair& pair) {
  try {
    require_valid_schema(pair.left);
    require_valid_schema(pair.right);
    require_pairable(pair.left, pair.right);
  } catch (const Refusal&) {
    return false;
  }
  const auto has_bad_id = [](const auto& dimension) { return find_bad_id(dimension).has_value(); };
  return std::ranges::none_of(pair.left.dimensions, has_bad_id) &&
         std::ranges::none_of(pair.right.dimensions, has_bad_id);
}

void print_warehouse(std::ostream& out, const Warehouse<Code>& warehouse,
                     const Dictionary& dictionary) {
  for (const auto& dimension : warehouse.dimensions) {
    out << "  dimension " << dimension.name << ", id " << dimension.id << '\n';
    for (const auto& one : dimension.hierarchies) out << "    " << to_string(one.levels) << '\n';
    for (const auto& [level, weak] : dimension.weak)
      out << "    " << level << " has " << weak << '\n';
    print_table(out, dimension.table, dictionary);
  }
  for (const auto& fact : warehouse.facts) {
    out << "  fact " << fact.name;
    for (const auto& link : fact.links) out << ", " << link.column << " links " << link.dimension;
    for (const auto& column : fact.degenerate) out << ", degenerate " << column;
    out << '\n';
    print_table(out, fact.table, dictionary);
  }
}

std::ostream& operator<<(std::ostream& out, const StarPair& pair) {
  const Options& options = pair.options;
  out << "on_conflict " << name_of(options.on_conflict) << ", min_support " << options.min_support
      << (options.keep_hierarchies ? ", keep_hierarchies" : "");
  for (const auto& [lower, upper] : options.never_below)
    out << ", " << lower << " never below " << upper;
  for (const auto& [step, least] : options.min_donors)
    out << ", " << least << " donors from " << step.lower << " to " << step.upper;
  for (const auto& [lower, upper] : options.within) out << ", " << lower << " within " << upper;
  out << (options.ragged ? ", ragged" : "") << (options.fuse ? ", fuse only" : "");
  for (const auto& [f1, f2] : options.fuse.value_or(FactPairs{})) out << ' ' << f1 << '+' << f2;
  print_warehouse(out << "\nleft\n", pair.left, *pair.dictionary);
  print_warehouse(out << "right\n", pair.right, *pair.dictionary);
  return out;
}

}  // namespace starmerge
