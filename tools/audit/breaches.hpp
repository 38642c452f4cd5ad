#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "tools/audit/exhibits.hpp"
#include "tools/text/wording.hpp"

namespace starmerge {

/// A witness, with what stands there.
struct Evidence {
  Witness at;
  /// The key of its row, by column.
  NamedValues key{};
  /// The text of its cell, if it is one.
  std::optional<std::string> value{};
  /// For a row that could have been a donor: the level that it shares, and the value.
  std::optional<std::pair<Attribute, std::string>> via{};
  /// For a row: whether its table lacks the column that the violation is about.
  bool lacks_column = false;
};

/// A violation with its witnesses, then the same row on the other sides, then its possible donors.
struct Breach {
  const Violation* violation;
  std::vector<Evidence> evidence;
};

struct BrokenLaw {
  Law law;
  /// How many violations the counterexample has, of which `breaches` are the first.
  std::size_t count = 0;
  std::vector<Breach> breaches{};
};

/// The violations by law, in their order, with at most `most` breaches each. `groups` are the
/// counterexample's. Each breach takes a few passes over one column.
std::vector<BrokenLaw> broken_laws(const Counterexample& counterexample,
                                   const std::vector<Exhibits>& groups, std::size_t most);

}  // namespace starmerge
