#pragma once

#include "model/options.hpp"
#include "tools/merge/matching/doubt.hpp"
#include "tools/merge/matching/matching_file.hpp"
#include "tools/support/findings/finding.hpp"

namespace starmerge {

/// A matching, with what speaks for it and what is still open.
struct Guess {
  /// Takes the entries as guesses, and reports why. With no `table`, only the matching says why.
  void take(Matching entries, const std::string& table, const std::string& why);

  /// For decisive evidence, and says whether the entries of the doubt's first answer were taken. A
  /// matching that was given gains nothing, and gets the doubt.
  bool take_or_doubt(Doubt doubt, const std::string& why);

  /// Offers the entries in a list of the matching file that `merge` ignores.
  static void offer(Json& list, const Matching& entries, const std::string& why);

  entry::RollUp roll_up(const Step& step) const {
    return {first_columns.at(step.lower), first_columns.at(step.upper)};
  }

  Matching matching{};
  bool is_given = false;
  Options options{};

  Findings reasons{};
  Findings suggestions{};
  Findings findings{};
  Doubts doubts{};
  Json suggested_entries = Json::array();
  /// Whether dimensions could pair in two ways. There is then no merge.
  bool has_tied_pairings = false;
  /// For each completion in the log of the dimensions' merge: which cells rest on thin evidence.
  std::vector<std::vector<bool>> thin{};

  /// By attribute: its first column, as a matching file names it.
  std::map<Attribute, std::string> first_columns{};
  /// Levels of counters that nothing shows to mean the same, each with its left and right column.
  std::map<Attribute, entry::Columns> untested_levels{};

  /// What the user has said, and nothing need doubt: which rows of a left and a right table are
  /// one, that the columns of an attribute mean the same, and that their spelling and unit stand.
  std::set<std::pair<std::string, std::string>> confirmed_tables{};
  std::set<Attribute> confirmed_attributes{};
  std::set<Attribute> accepted_as_written{};
};

}  // namespace starmerge
