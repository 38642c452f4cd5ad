#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "tools/formats/json/json.hpp"

namespace starmerge {

/// A request, and the right answer to it.
struct Fixture {
  std::string id;
  std::string about;
  Json request;
  /// Absent when the right answer is a refusal.
  std::optional<Json> expected;
  std::filesystem::path file{};
};

/// The cases that were installed with this program, or that lie beside its build.
std::filesystem::path own_fixtures();

/// A fixture file, or all `.json` files under a folder, in the order of their paths. One without an
/// id goes by its file's name.
std::vector<Fixture> read_fixtures(const std::filesystem::path& path);

/// The ids and globs in a file of known failures.
std::vector<std::string> read_known_failures(const std::filesystem::path& file);

bool matches_any(const std::vector<std::string>& globs, const std::string& id);

}  // namespace starmerge
