#include "tools/planning/collisions.hpp"

#include <fmt/format.h>

#include "tools/text/wording.hpp"

namespace starmerge {

std::optional<Refusal> find_collisions(const Matcher& matcher, const DimensionPair& pair,
                                       const RowPairs& shared_rows) {
  constexpr std::size_t many = 10;
  std::set<Row> conflicting;
  std::string example;
  for (const ColumnNumber column : matcher.columns_of(true, pair.left)) {
    const InputColumn* other = matcher.counterpart(pair, column);
    if (other == nullptr) continue;
    for (const auto& [left, right] : shared_rows) {
      const Code a = (*matcher.same[column].cells)[left];
      const Code b = (*other->cells)[right];
      if (a.empty() || b.empty() || a == b) continue;
      conflicting.insert(left);
      if (!example.empty()) continue;
      const Code id = (*matcher.same[matcher.id_of(true, pair.left)].cells)[left];
      const auto quoted = [&](Code cell) { return in_quotes(matcher.dictionary.text(cell)); };
      example = fmt::format("for {}, {} is {} on the left and {} on the right", quoted(id),
                            matcher.same[column].name, quoted(a), quoted(b));
    }
  }
  if (shared_rows.size() < many || 2 * conflicting.size() <= shared_rows.size())
    return std::nullopt;
  return Refusal(
      "dimension '" + matcher.left.warehouse.dimensions[pair.left].name + "'",
      fmt::format("{} of {} shared ids tested have conflicting rows, so the ids are probably "
                  "surrogate keys "
                  "that each side numbered for itself ({})",
                  with_commas(conflicting.size()), with_commas(shared_rows.size()), example),
      "Name the columns that identify a member as the dimension's \"business_key\"; or, if the ids "
      "do "
      "mean the same, go on with --matching exact or a matching file");
}

}  // namespace starmerge
