#pragma once

#include <functional>

#include "proptests/tests/commands/program.hpp"

namespace starmerge {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::StartsWith;

/// Sketches the warehouses `l` and `r`, and merges them as a user would. Words are cells, `-` is
/// the empty cell, `~` is a space, and `|` ends a row or a hierarchy. A table's first row is its
/// header.
class TwoSides : public Program {
 protected:
  /// The first column is the id. `more` has further keys of its description.
  void dimension(const std::string& side, const std::string& name, const std::string& rows,
                 const std::string& hierarchies = "", const std::string& more = "{}");

  /// In the header, `a>D` is a link to `D` and `#a` a degenerate key. The others are measures.
  void fact(const std::string& side, const std::string& name, const std::string& rows);

  /// A table without a description. A side that has none is described as `init` would.
  void bare(const std::string& side, const std::string& name, const std::string& rows) const;

  /// Merges past all doubts. Expects success, that `check` accepts the result, and that the file
  /// which `match` writes gives the same tables. So must the engine in STARMERGE_TEST_ENGINE, if
  /// any. Returns the doubts, each as `concern: what`.
  std::vector<std::string> merge(const std::string& flags = "");

  /// After `merge`: expects the same reports from an engine, and an equivalent result in `engine`.
  void expect_same_from(const std::string& engine, const std::string& flags = "");

  /// A table of the result, without its sources.
  std::string table(const std::string& name) const;

  std::ptrdiff_t count(const std::string& name) const {
    return std::ranges::count(table(name), '|');
  }

  /// The flag that gives the first answer to the last merge's doubts that starts with these words.
  std::string following(const std::string& words);

  /// The flag for a matching file with just these lists.
  std::string matching(const std::string& lists) const;

  /// The rows for the numbers from `first` to `last`.
  static std::string rows(int first, int last, const std::function<std::string(int)>& row);

  /// A word of its own for each number.
  static std::string word(int number);

 private:
  void describe(const std::string& side, const char* list, Json entry);

  std::map<std::string, Json> descriptions_;
};

}  // namespace starmerge
