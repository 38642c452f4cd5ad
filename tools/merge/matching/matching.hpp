#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/hierarchy.hpp"

namespace starmerge {

/// The kinds of statement about two inputs. docs/matching.md says what each means. Columns go by
/// `Table.column` or by their bare names, and an empty text is one that is left out.
namespace entry {

struct Note {
  /// For messages.
  std::string place{};
  bool is_guess = false;
  std::string why{};

  std::string place_of(const std::string& key) const { return place + ", " + key; }
};

/// How to describe the bare table that the `left` or the `right` has by this name.
struct TableRole {
  std::string left{}, right{};
  /// `fact` or `dimension`.
  std::string is{};
  /// The names in its header, or names for its columns if it has no header.
  Levels header{}, columns{};
  /// Another table, to which its rows belong.
  std::string part_of{};
  /// One of its columns, and the table whose ids that holds.
  std::string column{}, links{};
  /// These name no table, since they hold for all text files, described or not.
  std::string encoding{}, no_data{}, unclear_comma{}, unclear_point{};
  Note note{};
};

/// A question that is not to be asked of this table, or of this column of it.
struct Accepted {
  std::string question{}, table{}, column{};
  Note note{};

  bool operator==(const Accepted& other) const {
    return question == other.question && table == other.table && column == other.column;
  }
};

struct Columns {
  Levels left{}, right{};
  Note note{};
};

using TextPairs = std::vector<std::pair<std::string, std::string>>;

struct Spelling {
  Levels left{}, right{};
  /// The name of a reading, or `written`. A `map` takes its place.
  std::string as{};
  std::optional<TextPairs> map{};
  Note note{};
};

struct UnknownMember {
  std::string dimension{}, left{}, right{};
  Note note{};
};

struct Key {
  std::string dimension{};
  Levels left{}, right{};
  Note note{};
};

struct Reference {
  Levels right{};
  std::string dimension{};
  Note note{};
};

struct Versions {
  std::string dimension{};
  Levels member{}, from{}, to{}, current{};
  Note note{};
};

struct Placeholders {
  std::string column{};
  Levels values{};
  Note note{};
};

struct AddedLink {
  std::string left{}, right{}, dimension{};
  Note note{};
};

struct Facts {
  std::string left{}, right{};
  bool fuse = true;
  Levels key{};
  std::string apart{};
  Note note{};
};

struct RollUp {
  std::string lower{}, upper{};
  Note note{};
};

}  // namespace entry

/// What is the same in two inputs, beyond equal names and equal ids.
struct Matching {
  std::vector<entry::TableRole> tables{};
  std::vector<entry::Columns> same{}, distinct{};
  std::vector<entry::Spelling> spellings{};
  std::vector<entry::UnknownMember> unknown{};
  std::vector<entry::Key> keys{};
  std::vector<entry::Reference> references{};
  std::vector<entry::Versions> versions{};
  std::vector<entry::Placeholders> placeholders{};
  std::vector<entry::AddedLink> links{};
  std::vector<entry::Facts> facts{};
  std::vector<entry::RollUp> below{}, never_below{}, never_complete{}, within{};
  std::vector<entry::Accepted> accepted{};
};

/// Calls `visit(name, member)` for each list of a matching, in the order of the file.
template <class Visit>
void for_each_list(Visit visit) {
  visit("tables", &Matching::tables);
  visit("same", &Matching::same);
  visit("distinct", &Matching::distinct);
  visit("spellings", &Matching::spellings);
  visit("unknown", &Matching::unknown);
  visit("keys", &Matching::keys);
  visit("references", &Matching::references);
  visit("versions", &Matching::versions);
  visit("placeholders", &Matching::placeholders);
  visit("links", &Matching::links);
  visit("facts", &Matching::facts);
  visit("below", &Matching::below);
  visit("never_below", &Matching::never_below);
  visit("never_complete", &Matching::never_complete);
  visit("within", &Matching::within);
  visit("accepted", &Matching::accepted);
}

inline void add_entries(Matching& matching, const Matching& more) {
  for_each_list([&](const char* /*name*/, auto list) {
    (matching.*list).insert((matching.*list).end(), (more.*list).begin(), (more.*list).end());
  });
}

}  // namespace starmerge
