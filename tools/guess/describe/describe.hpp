#pragma once

#include <map>
#include <string>
#include <vector>

#include "tools/guess/describe/precedents.hpp"
#include "tools/support/json/json.hpp"
#include "tools/tables/format.hpp"

// Proposes a description for bare tables. docs/matching.md has the rules.
namespace starmerge {

/// The tables in a folder and those below it, or in one file, each with its `table` value.
struct FoundTables {
  std::vector<BareTable> tables;
  std::vector<Json> sources;
  std::vector<std::filesystem::path> files;
  /// All that was skipped.
  Findings findings;
  TextAnswers answers{};
};

/// Makes a `table` value that is only a path into the object that can have settings.
inline Json& with_settings(Json& source) {
  if (source.is_string()) source = Json{{"file", source}};
  return source;
}

/// Paths are relative to `base`. The `entries` may say what a table's header is, or what it is a
/// part of.
FoundTables find_tables(const std::filesystem::path& source, const std::filesystem::path& base,
                        const std::vector<entry::TableRole>& entries, const TextAnswers& answers,
                        Dictionary& dictionary, Engines& engines);

struct Described {
  /// A `warehouse.json`.
  Json description;
  /// What it describes, without rows.
  Warehouse<Code> warehouse;
  /// The tables that it leaves out.
  Findings findings{};
};

/// With `facts`, it describes only the facts of those names and their dimensions.
Described describe_tables(const std::string& name, const FoundTables& found,
                          const describing::Survey& survey, const std::vector<std::string>& facts,
                          Dictionary& dictionary);

/// The tables that could be read in another way. Each is taken to be on the left.
Doubts doubts_about(const describing::Survey& survey);

/// For each column that a snowflake added: the column on which it was joined.
using JoinKeys = std::map<Attribute, Attribute>;

/// The dimension with the hierarchies, and the weak attributes of levels, that its rows bear out.
Dimension<Code> with_inferred_hierarchies(Dimension<Code> dimension, const Dictionary& dictionary,
                                          const JoinKeys& keys = {});

}  // namespace starmerge
