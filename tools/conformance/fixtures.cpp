#include "tools/conformance/fixtures.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>

#include <boost/uuid/name_generator_sha1.hpp>
#include <boost/uuid/uuid_io.hpp>
#include <fnmatch.h>

#include "model/refusal.hpp"
#include "tools/conformance/families.hpp"
#include "tools/support/system/process.hpp"

namespace starmerge {
namespace {

std::vector<std::filesystem::path> files_at(const std::filesystem::path& path) {
  if (!is_directory(path)) return {path};
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(path)) {
    if (entry.path().extension() == ".json") files.push_back(entry.path());
  }
  std::ranges::sort(files);
  return files;
}

/// A family's cases by name, each with its variables. They may stand in files of their own.
Json cases_of(const JsonObject& family, const std::filesystem::path& folder) {
  if (!family.at("cases").is_array())
    return as_object(family.at("cases"), family.place_of("cases"));
  Json cases = Json::object();
  for (const std::string& name : family.texts("cases")) {
    cases.update(as_object(read_json(folder / name), (folder / name).string()));
  }
  return cases;
}

Fixture fixture_in(const JsonObject& top, const std::filesystem::path& file) {
  if (top.count_or("format", 1) != 1) {
    throw Refusal(top.place_of("format"), "this version is unknown", "Use a newer starmerge");
  }
  Fixture fixture{top.text_or("id", file.stem()),
                  top.text_or("about", ""),
                  {{"format", 1}},
                  {},
                  top.text_or("section", ""),
                  {file}};
  for (const char* key : {"operation", "left", "right", "dependencies", "options"}) {
    const Json* value = top.find(key);
    if (value != nullptr && *value != "merge_stars") fixture.request[key] = *value;
  }
  if (fixture.request.value("options", Json()).empty()) fixture.request.erase("options");
  if (!top.flag_or("refused", false)) fixture.expected = top.at("expected");
  return fixture;
}

Fixture member_of(Fixture family, const std::string& id, const Json& variables) {
  const std::string place = family.selectors.front() + ", " + id;
  family.id = id;
  family.selectors.insert(family.selectors.end(), {"--run", id});
  family.request = expanded(family.request, variables, place);
  if (variables.value("refused", Json()) == true) family.expected.reset();
  if (family.expected) family.expected = expanded(*family.expected, variables, place);
  return family;
}

}  // namespace

std::vector<std::string> own_fixtures() {
  if (const auto folder = shared_folder("fixtures", "cases"))
    return {*folder / "cases", *folder / "families", *folder / "corpus"};
  throw Refusal(own_program().parent_path().string(), "no fixtures are installed with this program",
                "Name their folders before --, such as fixtures/cases in a checkout");
}

Suite read_suite(const std::vector<std::string>& paths, const Choice& is_chosen) {
  Suite suite;
  std::string contents;
  for (const std::string& path : paths) {
    for (const auto& file : files_at(path)) {
      const Json json = read_json(file);
      const JsonObject top(json, file.string(),
                           {"format", "id", "about", "section", "source", "cases", "operation",
                            "left", "right", "dependencies", "options", "expected", "refused"});
      const Fixture fixture = fixture_in(top, file);
      contents += json.dump();
      if (top.find("cases") == nullptr) {
        ++suite.size;
        if (is_chosen(fixture.id, fixture.section)) suite.chosen.push_back(fixture);
        continue;
      }
      const Json cases = cases_of(top, file.parent_path());
      contents += cases.dump();
      suite.size += cases.size();
      for (const auto& [name, variables] : as_object(cases, top.place())) {
        const std::string id = fixture.id + "/" + name;
        if (is_chosen(id, fixture.section))
          suite.chosen.push_back(member_of(fixture, id, variables));
      }
    }
  }
  const boost::uuids::name_generator_sha1 sha1(boost::uuids::uuid{});
  suite.hash = to_string(sha1(contents)).substr(24);
  return suite;
}

std::vector<std::string> read_known_failures(const std::filesystem::path& file) {
  std::ifstream lines(file);
  std::vector<std::string> patterns;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("\xEF\xBB\xBF")) line.erase(0, 3);
    std::istringstream words(line.substr(0, line.find('#')));
    if (std::string pattern; words >> pattern) patterns.push_back(pattern);
  }
  if (lines.eof()) return patterns;
  throw Refusal(file.string(), "it cannot be read", "Give a file with one id a line");
}

bool matches_any(const std::vector<std::string>& patterns, const std::string& id,
                 const std::string& section) {
  return std::ranges::any_of(patterns, [&](const std::string& pattern) {
    return fnmatch(pattern.c_str(), id.c_str(), 0) == 0 ||
           ("section:" + section + ".").starts_with(pattern + ".");
  });
}

}  // namespace starmerge
