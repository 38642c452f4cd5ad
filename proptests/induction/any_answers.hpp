#pragma once

#include <tuple>

#include "invariants/specification/plain_data.hpp"
#include "proptests/induction/lemmas.hpp"
#include "proptests/proofs/inputs.hpp"

namespace starmerge {
namespace spec {

/// Names play no part.
inline auto operator<=>(const Schema& a, const Schema& b) {
  return std::tie(a.id, a.columns, a.hierarchies, a.merged, a.ties) <=>
         std::tie(b.id, b.columns, b.hierarchies, b.merged, b.ties);
}

}  // namespace spec

/// By id, the columns, hierarchies and ties of a result's dimensions.
using ResultSchema = std::map<Attribute, std::tuple<spec::Names, spec::Paths, spec::Graph>>;

template <Cell C>
ResultSchema result_schema(const std::vector<Dimension<C>>& dimensions) {
  ResultSchema all;
  for (const auto& dimension : dimensions) {
    spec::Schema one = spec::schema_of(dimension);
    all[one.id] = {std::move(one.columns), std::move(one.hierarchies), std::move(one.ties)};
  }
  return all;
}

/// All that can become of two schemas, whatever their rows.
struct Possibilities {
  /// One for each way to answer.
  std::size_t paths = 0;
  std::set<ResultSchema> results{};
  /// Each dimension that completion starts on, in meetings too.
  std::set<spec::Schema> completed{};
  bool keeps_orders = true;
};

/// Runs `merge_all_dimensions` once for each way to answer the two questions that it asks of
/// rows: whether a candidate holds, and whether some hierarchies cover another. The answers need
/// not be consistent, so they include those of any number of rows. The twin then removes each
/// hierarchy that no row is on, as the paper does.
Possibilities with_any_answers(const SchemaPair& pair, const Options& options, LemmaForm form);

}  // namespace starmerge
