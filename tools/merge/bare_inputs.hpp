#pragma once

#include "tools/guess/describe/describe.hpp"
#include "tools/tables/warehouses/read_warehouse.hpp"

// Tables that come without a description: a folder, a database, a workbook or an archive.
namespace starmerge {

/// The folder to which the paths in their description are relative, unless it is kept elsewhere.
std::filesystem::path home_of(const std::filesystem::path& source);

struct BareInput {
  std::string name;
  FoundTables found;
  /// It refers to those tables.
  describing::Survey survey{};
  Doubts doubts{};
  Described described{};
  ReadTables tables{};
};

/// Reads the tables and finds what they show by themselves. Paths are relative to `base`, and
/// `facts` is as in `--fact`.
BareInput survey_source(const std::filesystem::path& source, const std::filesystem::path& base,
                        const std::vector<std::string>& facts,
                        const std::vector<entry::TableRole>& entries, const TextAnswers& answers,
                        Dictionary& dictionary, Engines& engines);

/// Describes them, and moves them from `found` to `tables`.
void describe_source(BareInput& input, const std::vector<std::string>& facts,
                     Dictionary& dictionary);

/// The rows to which reading will give an id, with their places. `file` is where the description's
/// paths start.
Findings find_made_up_ids(Json description, ReadTables tables, const std::filesystem::path& file,
                          Dictionary& dictionary, Engines& engines);

/// The description of `source`, for a file in `folder`. Without one, its paths are absolute.
Json moved_description(Json description, const std::filesystem::path& source,
                       const std::filesystem::path& folder);

}  // namespace starmerge
