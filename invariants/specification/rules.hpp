#pragma once

#include <array>
#include <bitset>
#include <string_view>

#include "model/options.hpp"

// Every rule of the specification that a merge can trigger. `prove` demands a path for each.

namespace starmerge::spec {

struct RuleText {
  std::string_view section;
  std::string_view name;
};

inline constexpr std::array all_rules{std::to_array<RuleText>({
    {"1.2", "conflict under fail"},
    {"2", "one id twice"},
    {"2", "nothing pairs"},
    {"2", "measure named as a key"},
    {"2", "too many hierarchies"},
    {"2", "sum too long"},
    {"3", "implied step removed"},
    {"3", "paths branch"},
    {"4.1", "no shared level"},
    {"4.1", "opposite orders"},
    {"4.2", "sub-hierarchy contained"},
    {"4.2", "several pairs joined"},
    {"4.2", "levels below the first shared"},
    {"5.1", "no joined pair"},
    {"5.1", "refuted by joined pairs"},
    {"5.1", "refuted by own pairs"},
    {"5.1", "too little support"},
    {"5.1", "forbidden by never_below"},
    {"5.2", "dropped on a cycle"},
    {"5.2", "dropped on a forbidden path"},
    {"5.2", "order kept"},
    {"5.2", "order kept under min_support"},
    {"6.1", "result discarded"},
    {"6.1", "column gained"},
    {"6.1", "original merged"},
    {"6.1", "tie travels"},
    {"6.1", "tie to the id stays behind"},
    {"6.2", "rows fuse"},
    {"6.2", "value from the loser"},
    {"6.2", "branch displaced"},
    {"6.2", "right row wins"},
    {"6.2", "carried column in conflict"},
    {"7", "second round"},
    {"7.1", "offer"},
    {"7.1", "offer through the id"},
    {"7.1", "offer for several gaps"},
    {"7.1", "offer along a tie"},
    {"7.1", "donor lacks a gap"},
    {"7.1", "donors disagree"},
    {"7.1", "too few donors"},
    {"7.1", "namesakes"},
    {"7.2", "offer cancelled"},
    {"7.3", "offer withdrawn"},
    {"7.3", "ambiguous already"},
    {"7.3", "known pair repeated"},
    {"8.1", "meeting"},
    {"8.1", "two meetings"},
    {"8.1", "meetings differ"},
    {"8.2", "no partner"},
    {"8.2", "completed cells as evidence"},
    {"8.4", "pruning skipped"},
    {"8.4", "gained hierarchy removed"},
    {"8.4", "gained column removed"},
    {"8.4", "tie removed"},
    {"8.4", "completion after pruning"},
    {"8.4", "ragged cell completed"},
    {"8.4", "original removed"},
    {"8.4", "original still needed"},
    {"9.1", "several links to a dimension"},
    {"9.1", "keys differ"},
    {"9.1", "facts fuse as listed"},
    {"9.1", "facts not listed"},
    {"9.1", "stars do not pair"},
    {"9.1", "stars fuse"},
    {"9.1", "facts fuse by key"},
    {"9.1", "facts fuse by name"},
    {"9.2", "lone rows fuse"},
    {"9.2", "repeated rows fuse"},
    {"9.2", "repeated rows stay apart"},
    {"9.2", "empty key cell"},
    {"9.3", "one measure empty"},
    {"9.3", "measures summed"},
    {"9.3", "measures the same"},
    {"9.3", "measures conflict"},
})};

/// A rule by its name. A name that is not listed does not compile.
struct Rule {
  consteval Rule(const char* name) {
    while (all_rules.at(number).name != name) ++number;
  }
  std::size_t number = 0;
};

/// By position in `all_rules`.
using Rules = std::bitset<all_rules.size()>;

/// The options of one merge, and what it has met so far.
struct Run {
  Options options{};
  Rules triggered{};
  /// Under the policy `fail`, such a merge gives no result.
  bool has_conflict = false;

  /// Gives `condition`, and notes the rule if it is true. Notes never change a result.
  bool when(Rule rule, bool condition = true) {
    if (condition) triggered.set(rule.number);
    return condition;
  }
};

}  // namespace starmerge::spec
