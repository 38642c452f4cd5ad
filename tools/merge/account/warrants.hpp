#pragma once

#include "tools/merge/matching/matching.hpp"
#include "tools/tables/warehouses/source.hpp"

// Which changes of a cell the account accepts.
namespace starmerge {

/// A column of an input.
struct GivenName {
  bool is_left;
  std::string table;
  Attribute column;

  /// Whether an entry means it by one of these names.
  bool is_among(const Levels& names) const {
    return has_level(names, column) || has_level(names, table + "." + column);
  }
};

/// The entries of `spellings` that name one column.
class SpellingWarrant {
 public:
  SpellingWarrant(const Matching& matching, const GivenName& column);

  bool exists() const { return !entries_.empty(); }

  /// Whether they say that `from` becomes `to`. No reading may change a number's value.
  bool covers(const std::string& from, const std::string& to) const;

 private:
  std::vector<const entry::Spelling*> entries_;
  std::set<std::pair<std::string, std::string>> listed_;
};

/// Whether a change that reading made leaves a number its sign and its digits.
bool keeps_its_number(Respelling::Why why, const std::string& from, const std::string& to);

}  // namespace starmerge
