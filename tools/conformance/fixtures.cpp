#include "tools/conformance/fixtures.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>

#include <fnmatch.h>

#include "model/refusal.hpp"
#include "tools/system/process.hpp"

namespace starmerge {
namespace {

Fixture read_fixture(const std::filesystem::path& file) {
  const Json json = read_json(file);
  const JsonObject top(json, file.string(),
                       {"format", "id", "about", "section", "source", "operation", "left", "right",
                        "dependencies", "options", "expected", "refused"});
  if (top.count_or("format", 1) != 1) {
    throw Refusal(top.place_of("format"), "this version is unknown", "Use a newer starmerge");
  }
  Fixture fixture{
      top.text_or("id", file.stem()), top.text_or("about", ""), {{"format", 1}}, {}, file};
  for (const char* key : {"operation", "left", "right", "dependencies", "options"}) {
    const Json* value = top.find(key);
    if (value != nullptr && *value != "merge_stars") fixture.request[key] = *value;
  }
  if (fixture.request.value("options", Json()).empty()) fixture.request.erase("options");
  if (!top.flag_or("refused", false)) fixture.expected = top.at("expected");
  return fixture;
}

}  // namespace

std::filesystem::path own_fixtures() {
  const auto home = own_program().parent_path();
  for (const auto& folder : {home / "../share/starmerge/fixtures/cases", home / "fixtures/cases"}) {
    if (is_directory(folder)) return canonical(folder);
  }
  throw Refusal(home.string(), "no fixtures are installed with this program",
                "Name their folder before --");
}

std::vector<Fixture> read_fixtures(const std::filesystem::path& path) {
  if (!is_directory(path)) return {read_fixture(path)};
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(path)) {
    if (entry.path().extension() == ".json") files.push_back(entry.path());
  }
  std::ranges::sort(files);
  std::vector<Fixture> fixtures;
  fixtures.reserve(files.size());
  for (const auto& file : files) fixtures.push_back(read_fixture(file));
  return fixtures;
}

std::vector<std::string> read_known_failures(const std::filesystem::path& file) {
  std::ifstream lines(file);
  if (!lines) throw Refusal(file.string(), "it cannot be read", "Give a file with one id a line");
  std::vector<std::string> globs;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("\xEF\xBB\xBF")) line.erase(0, 3);
    std::istringstream words(line.substr(0, line.find('#')));
    if (std::string glob; words >> glob) globs.push_back(glob);
  }
  return globs;
}

bool matches_any(const std::vector<std::string>& globs, const std::string& id) {
  return std::ranges::any_of(
      globs, [&](const auto& glob) { return fnmatch(glob.c_str(), id.c_str(), 0) == 0; });
}

}  // namespace starmerge
