#pragma once

#include <array>
#include <functional>
#include <vector>

namespace starmerge {

/// Which rows of two tables fuse (section 9.2), as a formula in a `Script` or an `Evaluation`. Rows
/// are numbered in file order. Two dimensions are the case of one key column and no measure.
template <class Logic>
struct PairingFormula {
  using Bool = typename Logic::Bool;
  using Index = typename Logic::Index;
  using Value = typename Logic::Value;
  /// On the left, and on the right.
  using ColumnPair = std::array<std::function<Value(const Index&)>, 2>;

  Logic& logic;
  std::array<Index, 2> rows;
  std::vector<ColumnPair> key{};
  std::vector<ColumnPair> shared_measures{};
  std::function<Bool(const Value&, const Value&)> are_same_measures{};
  /// The relation between left and right rows that `defines` is about.
  std::function<Bool(const Index&, const Index&)> fuses{};

  /// Whether a left row before `i` fuses with the right row `j`.
  Bool is_taken(const Index& i, const Index& j) const {
    return logic.exists_below(i, [&](const Index& earlier) { return fuses(earlier, j); });
  }

  /// The equation for `fuses(i, j)`. It refers to earlier left rows only, so one relation meets it.
  /// Without `spares_taken`, a right row may fuse again.
  Bool defines(const Index& i, const Index& j, const Bool& spares_taken) const {
    const auto is_in_group = [&](std::size_t side, const Index& row) {
      return logic.all(key, [&](const ColumnPair& c) { return c.at(side)(row) == c[0](i); });
    };
    const auto is_only = [&](std::size_t side, const Index& row) {
      return !logic.exists_below(rows.at(side), [&](const Index& other) {
        return other != row && is_in_group(side, other);
      });
    };
    const auto is_lone = [&] {
      return logic.all(key, [&](const ColumnPair& c) { return logic.has(c[0](i)); }) &&
             is_only(0, i) && is_only(1, j);
    };
    const auto fits = [&](const Index& row) {
      return is_in_group(1, row) && !(spares_taken && is_taken(i, row)) &&
             logic.all(shared_measures,
                       [&](const ColumnPair& m) { return are_same_measures(m[0](i), m[1](row)); });
    };
    return fuses(i, j) ==
           (is_in_group(1, j) && (is_lone() || (fits(j) && !logic.exists_below(j, fits))));
  }
};

}  // namespace starmerge
