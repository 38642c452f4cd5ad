#include "tools/planning/matcher.hpp"

namespace starmerge {

std::optional<Finding> find_collisions(const Matcher& matcher, const DimensionPair& pair,
                                       const RowPairs& shared_rows) {
  constexpr std::size_t many = 10;
  const InputColumn& id = matcher.same[matcher.id_of(true, pair.left)];
  const auto text = [&](Code cell) { return matcher.dictionary.text(cell); };
  std::set<Row> conflicting;
  found::CollidingIds evidence{};
  for (const ColumnNumber column : matcher.columns_of(true, pair.left)) {
    const InputColumn* other = matcher.counterpart(pair, column);
    if (other == nullptr) continue;
    for (const auto& [left, right] : shared_rows) {
      const Code a = (*matcher.same[column].cells)[left];
      const Code b = (*other->cells)[right];
      if (a.empty() || b.empty() || a == b) continue;
      if (conflicting.empty()) {
        evidence = {
            0,      shared_rows.size(), text((*id.cells)[left]), matcher.same[column].name, text(a),
            text(b)};
      }
      conflicting.insert(left);
    }
  }
  if (shared_rows.size() < many || 2 * conflicting.size() <= shared_rows.size()) return {};
  evidence.conflicting = conflicting.size();
  return Finding{{"dimension '" + id.table_name + "'"}, evidence};
}

}  // namespace starmerge
