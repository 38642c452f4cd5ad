#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "tools/support/json/json.hpp"

namespace starmerge {

/// A request, and the right answer to it.
struct Fixture {
  std::string id;
  std::string about;
  Json request;
  /// Absent when the right answer is a refusal.
  std::optional<Json> expected;
  std::string section{};
  /// The arguments with which `conform` runs it alone. The first is its file.
  std::vector<std::string> selectors{};
};

struct Suite {
  std::vector<Fixture> chosen;
  /// These two are of all its cases, chosen or not.
  std::size_t size = 0;
  std::string hash;
};

using Choice = std::function<bool(const std::string& id, const std::string& section)>;

/// The folders of fixtures that were installed with this program, or that lie beside its build.
std::vector<std::string> own_fixtures();

/// Reads each fixture file, and all `.json` files under each folder in the order of their paths. A
/// family gives a fixture for each of its cases. One without an id goes by its file's name.
Suite read_suite(const std::vector<std::string>& paths, const Choice& is_chosen);

/// The patterns in a file of known failures.
std::vector<std::string> read_known_failures(const std::filesystem::path& file);

/// A pattern is a glob for ids, or `section:7` for that section and those within it.
bool matches_any(const std::vector<std::string>& patterns, const std::string& id,
                 const std::string& section);

}  // namespace starmerge
