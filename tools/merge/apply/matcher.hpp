#pragma once

#include <functional>

#include "tools/guess/evidence/comparison.hpp"
#include "tools/merge/apply/correspondence.hpp"
#include "tools/merge/apply/draft.hpp"
#include "tools/tables/warehouses/read_warehouse.hpp"

namespace starmerge {

/// A left and a right dimension whose ids are the same attribute, by position.
struct DimensionPair {
  std::size_t left;
  std::size_t right;

  auto operator<=>(const DimensionPair&) const = default;
};

/// The two inputs while they still have their own names: which columns are the same so far, and
/// what each holds.
class Matcher {
 public:
  Matcher(Source& left_input, Source& right_input, PlanDraft& draft, Dictionary& texts);

  /// Otherwise only equal names match, and nothing is guessed.
  bool is_automatic() const { return plan.file.is_automatic(); }
  Source& side(bool is_left) const { return is_left ? left : right; }

  ColumnNumber id_of(bool is_left, std::size_t dimension) const;
  std::vector<DimensionPair> dimension_pairs() const;
  std::vector<ColumnNumber> columns_of(bool is_left, std::size_t dimension) const {
    return same.columns_of(is_left, TableKind::dimension, dimension);
  }
  bool is_in(const DimensionPair& pair, bool is_left, ColumnNumber column) const;

  /// The column on the other side of the pair that is the same attribute.
  std::optional<ColumnNumber> counterpart(const DimensionPair& pair, ColumnNumber column) const;

  const Dimension<Code>& dimension_of(ColumnNumber column) const;

  /// The fact columns that hold this column's values, if it is an id; and the id that one holds.
  std::vector<ColumnNumber> links_to(ColumnNumber id) const;
  std::optional<ColumnNumber> linked_id(ColumnNumber column) const;

  const ProfiledTable& profiled(bool is_left, std::size_t dimension) const;
  Comparison compare(const DimensionPair& pair) const;

  /// Of a fact's column, it has at most `most_counted_values`. `all_values` has them all.
  const Profile& profile(ColumnNumber column) const;
  std::vector<Code> all_values(ColumnNumber column) const;

  /// The rows that have one id.
  const RowPairs& shared_rows(const DimensionPair& pair) const;

  /// The only ways to change cells, since profiles remember them. The first is for dimensions, and
  /// the second says whether any changed.
  std::vector<Code>& cells_to_change(ColumnNumber column);
  bool replace(ColumnNumber column, const std::function<Code(Code)>& by);

  std::string text(Code cell) const { return dictionary.text(cell); }

  /// The form in which names are compared.
  std::string comparable(const std::string& name) const;

  Source& left;
  Source& right;
  PlanDraft& plan;
  Dictionary& dictionary;
  Correspondence same;
  /// A column of each attribute that the user has listed in `same`.
  std::vector<ColumnNumber> confirmed;
  /// The columns that the user has listed in `spellings`, to stay as they are written.
  std::vector<ColumnNumber> accepted_as_written;

 private:
  std::array<std::vector<ProfiledTable>, 2> dimensions_;
  mutable std::map<DimensionPair, RowPairs> shared_rows_;
  mutable std::map<ColumnNumber, Profile> fact_columns_;
};

}  // namespace starmerge
