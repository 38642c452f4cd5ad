#include "tools/guess/reconcile/copies.hpp"

#include "tools/guess/evidence/chance.hpp"

namespace starmerge {

Copies find_copies(const Comparison& apart, ColumnPairs key, const ColumnPairs& measures) {
  const Linkage on_key = apart.meet(key, RowsOf::events);
  key.insert(key.end(), measures.begin(), measures.end());
  const Linkage on_all = apart.meet(key, RowsOf::events);
  double by_measures = 1;
  for (const ColumnPair& one : measures)
    by_measures = std::min(by_measures, apart.left[one.left].chance_of_equal_rows());
  // Strangers of one side are alike too, since a product has its price.
  const double chance =
      std::max(by_measures, on_all.chance * share_of(on_all.possible, on_key.rows.size()));
  const bool stands_out = share_of(on_all.rows.size(), on_key.rows.size()) >=
                          std::min(chance / threshold::most, threshold::nearly_all);
  return {on_all.rows, stands_out ? surprise_of(on_all.rows.size(), on_key.rows.size(), chance) : 0,
          on_key.rows.size() - std::min(on_key.rows.size(), on_all.rows.size())};
}

std::vector<ColumnPairs> parts_of_key(const Comparison& apart, ColumnPairs key,
                                      const ColumnPairs& measures) {
  const auto shared_values = [&](const ColumnPair& pair) { return apart.overlap(pair).shared; };
  std::erase_if(key, [&](const ColumnPair& pair) { return shared_values(pair) == 0; });
  std::vector<ColumnPairs> parts{key};
  for (std::size_t i = 0; i < key.size(); ++i) {
    parts.push_back(key);
    parts.back().erase(parts.back().begin() + static_cast<std::ptrdiff_t>(i));
  }
  // Several days of an event may all have moved. Its most varied columns tell best which it is.
  std::ranges::stable_sort(key, std::greater{}, shared_values);
  const std::size_t rows = std::min(apart.left.table().rows(), apart.right.table().rows());
  ColumnPairs agreeing;
  for (const ColumnPair& pair : key) {
    ColumnPairs tried = agreeing;
    tried.push_back(pair);
    tried.insert(tried.end(), measures.begin(), measures.end());
    if (share_of(apart.meet(tried, RowsOf::events).rows.size(), rows) > threshold::most)
      agreeing.push_back(pair);
  }
  if (!agreeing.empty() && agreeing.size() + 1 < key.size()) parts.push_back(agreeing);
  return parts;
}

}  // namespace starmerge
