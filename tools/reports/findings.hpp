#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "tools/reports/exhibits.hpp"
#include "tools/reports/wording.hpp"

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
struct Finding {
  const Violation* violation;
  std::vector<Evidence> evidence;
};

struct BrokenLaw {
  Law law;
  /// How many violations the counterexample has, of which `findings` are the first.
  std::size_t count = 0;
  std::vector<Finding> findings{};
};

/// The violations by law, in their order, with at most `most` findings each. `groups` are the
/// counterexample's. Each finding takes a few passes over one column.
std::vector<BrokenLaw> broken_laws(const Counterexample& counterexample,
                                   const std::vector<Exhibits>& groups, std::size_t most);

/// One printable line about evidence that has a row, such as
/// `actual Customer, row 4 (id '4'): country is 'France'`. `first` is the finding's first.
std::string describe(const Evidence& evidence, const Evidence& first);

/// Its table and what is wrong there, printable and bounded.
std::string describe(const Violation& violation);

/// Such as `and 3 more`, for the violations after the first `shown`. Empty when there are none.
std::string describe_rest(const BrokenLaw& broken, std::size_t shown);

}  // namespace starmerge
