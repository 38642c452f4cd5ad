#include <fmt/format.h>

#include "tools/guess/evidence/key_search.hpp"
#include "tools/guess/matching/guesses.hpp"
#include "tools/merge/apply/best_matches.hpp"
#include "tools/support/text/names.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

/// What the names of two dimensions and of their ids say, from the least to the most.
enum class Naming { nothing, generic_ids, tables, alike_ids, equal_ids, tables_and_ids };

Naming naming_of(const InputColumn& a, const InputColumn& b) {
  const bool are_tables_alike = stem_of_table(a.table_name) == stem_of_table(b.table_name);
  if (plain_name(a.name) != plain_name(b.name))
    return are_tables_alike ? Naming::tables : Naming::nothing;
  if (are_tables_alike) return Naming::tables_and_ids;
  if (is_among(a.name, Words::generic)) return Naming::generic_ids;
  return a.name == b.name ? Naming::equal_ids : Naming::alike_ids;
}

/// Whether one table's id groups the rows of the other, as a month does days.
bool is_upper_level(const ProfiledTable& upper, const ProfiledTable& lower) {
  const Attribute& id = upper.name(upper.id());
  for (std::size_t column = 0; column < lower.width(); ++column) {
    if (!lower.is_id(column) && !is_among(id, Words::generic) &&
        likeness_of_names(id, lower.name(column)) >= NameLikeness::alike &&
        !lower[column].is_nearly_unique())
      return true;
  }
  return false;
}

/// Whether two tables without a member in common at least describe theirs alike.
bool have_a_column_in_common(const Comparison& tables) {
  for (std::size_t a = 0; a < tables.left.width(); ++a) {
    for (std::size_t b = 0; b < tables.right.width(); ++b) {
      if ((tables.names({a, b}) >= NameLikeness::alike &&
           !is_among(tables.left.name(a), Words::generic)) ||
          (tables.are_words({a, b}) && tables.overlap({a, b}).share() > threshold::most))
        return true;
    }
  }
  return false;
}

class DimensionPairer {
 public:
  explicit DimensionPairer(Trial& trial) : trial_(trial), same_(trial.same) {}

  /// Joins the ids of the dimensions for which that finds the best clues.
  void pair_by(std::optional<Clue> (DimensionPairer::*clue_for)(const DimensionPair&, Naming)) {
    if (!same_.questions.empty()) return;
    same_.questions =
        join_best(same_, same_.ids(true), same_.ids(false), [&](ColumnNumber a, ColumnNumber b) {
          return (this->*clue_for)({same_[a].table, same_[b].table}, naming_of(same_[a], same_[b]));
        });
  }

  /// Most tables pair with their namesakes, which spares comparing them with all others.
  std::optional<Clue> by_rows_and_names(const DimensionPair& pair, Naming naming) {
    return naming >= Naming::tables ? by_rows(pair, naming) : std::nullopt;
  }

  std::optional<Clue> by_rows(const DimensionPair& pair, Naming naming) {
    const Comparison tables = trial_.compare(pair);
    const Linkage& found = linkage(pair);
    const bool is_shown = naming >= Naming::tables
                              ? is_beyond_chance(found.weight()) && !found.is_contradicted()
                              : shows_one_table(tables, found);
    if (!is_shown) return std::nullopt;
    const double share =
        share_of(2 * found.rows.size(), tables.left.table().rows() + tables.right.table().rows());
    return Clue{
        {1, static_cast<double>(naming), share * static_cast<double>(1 + found.witnesses.size())},
        found.is_by_day
            ? "both are calendars"
            : counted(found.rows.size(), "member is", "members are") + " on both sides"};
  }

  std::optional<Clue> by_names(const DimensionPair& pair, Naming naming) {
    if (naming == Naming::nothing) return std::nullopt;
    Clue clue{{static_cast<double>(naming)},
              naming == Naming::tables_and_ids ? "the dimensions and their ids have the same names"
              : naming == Naming::tables       ? "the dimensions have the same name"
                                               : "the ids have the same name"};
    const Comparison tables = trial_.compare(pair);
    if (is_upper_level(tables.left, tables.right) || is_upper_level(tables.right, tables.left))
      return std::nullopt;
    if (!fits(pair, tables, naming)) clue.rank = {};
    return clue;
  }

  const Linkage& linkage(const DimensionPair& pair) {
    if (!linkages_.contains(pair)) linkages_.emplace(pair, best_linkage(trial_.compare(pair)));
    return linkages_.at(pair);
  }

 private:
  bool fits(const DimensionPair& pair, const Comparison& tables, Naming naming) const {
    if (naming == Naming::generic_ids || naming == Naming::tables_and_ids)
      return naming == Naming::tables_and_ids;
    const auto has_key = [&](bool is_left, std::size_t table) {
      const Source& side = trial_.side(is_left);
      return side.business_keys.contains(side.warehouse.dimensions[table].name);
    };
    if (has_key(true, pair.left) || has_key(false, pair.right) ||
        earlier_ids(trial_, pair) != nullptr)
      return true;
    if (naming == Naming::tables) return have_a_column_in_common(tables);
    // A list of words and a list of numbers share their name by accident.
    const Profile& left = tables.left[tables.left.id()];
    const Profile& right = tables.right[tables.right.id()];
    return left.kind() == right.kind() || left.rows() == 0 || right.rows() == 0;
  }

  Trial& trial_;
  Correspondence& same_;
  std::map<DimensionPair, Linkage> linkages_;
};

}  // namespace

std::map<DimensionPair, Linkage> pair_dimensions(Trial& trial) {
  DimensionPairer pairer(trial);
  std::map<DimensionPair, Linkage> linkages;
  for (const auto clue_for :
       {&DimensionPairer::by_rows_and_names, &DimensionPairer::by_rows, &DimensionPairer::by_names})
    pairer.pair_by(clue_for);
  for (const DimensionPair& pair : trial.dimension_pairs())
    linkages.emplace(pair, pairer.linkage(pair));
  return linkages;
}

}  // namespace starmerge
