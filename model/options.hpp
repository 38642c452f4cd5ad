#pragma once

#include <array>
#include <cstddef>
#include <limits>
#include <map>
#include <optional>
#include <string_view>

#include "model/hierarchy.hpp"

namespace starmerge {

/// What happens when fused rows give one cell two values. `sum` adds the numeric measures of fused
/// facts and is `left` for the rest. `fail` merges as `left`, and a result with a conflict is void.
enum class OnConflict { left, right, sum, fail };

inline constexpr std::array conflict_policies{OnConflict::left, OnConflict::right, OnConflict::sum,
                                              OnConflict::fail};

constexpr std::string_view name_of(OnConflict policy) {
  constexpr std::array names{"left", "right", "sum", "fail"};
  return names.at(static_cast<std::size_t>(policy));
}

/// The name of a left fact, and of a right one.
using FactPairs = std::set<std::pair<std::string, std::string>>;

/// As `min_donors`: the step completes nothing.
inline constexpr std::size_t never_enough = std::numeric_limits<std::size_t>::max();

struct Options {
  OnConflict on_conflict = OnConflict::left;
  /// A discovered dependency with less support is not used.
  std::size_t min_support = 0;
  /// Skips pruning.
  bool keep_hierarchies = false;
  /// Discovery never places `lower` below `upper`.
  Steps never_below{};
  /// `lower` completes `upper` only if so many donors have its value and an `upper`.
  std::map<Step, std::size_t> min_donors{};
  /// A value of `lower` that lies in several of `upper` names several things, and completes
  /// nothing.
  Steps within{};
  /// At the end, completes each cell that follows, though a level between stays empty.
  bool ragged = false;
  /// If given, these facts fuse and no others.
  std::optional<FactPairs> fuse{};
  bool operator==(const Options&) const = default;
};

/// The most hierarchies that a dimension may have, given or generated.
inline constexpr std::size_t max_hierarchies = 2000;

}  // namespace starmerge
