#pragma once

#include <algorithm>
#include <functional>
#include <ranges>
#include <string>

#include "model/table.hpp"

namespace starmerge {

/// The logic that works a formula out for some given rows. Each member means what `Script`'s does.
template <Cell C>
struct Evaluation {
  using Bool = bool;
  using Value = C;
  using Index = Row;

  /// The first `own_rows` are those of the dimension in question.
  Row rows = 0;
  Row own_rows = 0;

  static bool truth(bool is_true) { return is_true; }
  static bool has(const C& cell) { return !cell.empty(); }
  static C pick(bool test, const C& a, const C& b) { return test ? a : b; }
  static bool any(const auto& items, auto test) { return std::ranges::any_of(items, test); }
  static bool all(const auto& items, auto test) { return std::ranges::all_of(items, test); }

  static bool exists_below(Row end, auto test) { return any(std::views::iota(Row{0}, end), test); }
  bool is_own(Row row) const { return row < own_rows; }

  auto define_test(const std::string& /*name*/, auto body) const { return tabulate<bool>(body); }
  auto define_column(const std::string& /*name*/, auto body) const { return tabulate<C>(body); }

  std::function<bool(const C&)> define_values(const std::string& /*name*/, auto a,
                                              const auto& /*b*/, auto clash) const {
    return [=, rows = rows](const C& value) {
      return exists_below(rows, [&](Row r) {
        return a(r) == value && exists_below(rows, [&](Row s) { return clash(r, s); });
      });
    };
  }

  auto choose(const std::string& /*name*/, auto fits) const {
    return tabulate<Row>([&](Row r) {
      Row s = 0;
      while (s + 1 < rows && !fits(r, s)) ++s;
      return s;
    });
  }

  template <class Result>
  std::function<Result(const Row&)> tabulate(auto body) const {
    std::vector<Result> results;
    results.reserve(rows);
    for (Row row = 0; row < rows; ++row) results.push_back(body(row));
    return [results = std::move(results)](Row row) -> Result { return results[row]; };
  }
};

}  // namespace starmerge
