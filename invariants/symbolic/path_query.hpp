#pragma once

#include <map>
#include <set>

#include "invariants/symbolic/query.hpp"
#include "invariants/symbolic/symbol.hpp"

namespace starmerge {

/// A query that assumes all that the explorer's current path knows. While it lasts, no question may
/// be asked of a `Symbol`.
class PathQuery : public Query {
 public:
  explicit PathQuery(const Explorer& explorer);

  using Query::cell;
  z3::expr cell(const Symbol& symbol);
};

/// One choice of values that meets a query's assumptions, spelled as concrete cells.
class Example {
 public:
  /// The cells in `measures` become whole numbers where they can. The query must be satisfiable.
  Example(PathQuery& query, const std::vector<Symbol>& measures);

  /// Such as `city1`, `7` or `7.0`. Two cells of a domain are spelled alike when they are the same.
  std::string spell(const std::string& domain, const z3::expr& cell);

 private:
  std::string spelled(const std::string& number) const;

  PathQuery& query_;
  z3::model model_;
  std::set<std::string> measures_;
  bool has_long_sum_ = false;
  /// By domain, then by Z3's name for the value.
  std::map<std::string, std::map<std::string, std::string>> spellings_;
};

}  // namespace starmerge
