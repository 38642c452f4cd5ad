#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>
#include <regex>
#include <set>
#include <sstream>

#include <gmock/gmock.h>

namespace starmerge {
namespace {

/// What a folder's files must not include. The linker cannot see this for templates.
const std::map<std::string, std::vector<std::string>> forbidden_in{
    {"model", {"\"algorithms/", "\"invariants/", "\"proptests/", "\"tools/", "<z3"}},
    {"algorithms", {"\"invariants/", "\"proptests/", "\"tools/", "<z3"}},
    {"invariants", {"\"algorithms/", "\"model/row_groups.hpp", "\"proptests/", "\"tools/"}},
    {"proptests/generators", {"\"tools/", "\"proptests/tests/"}},
    {"proptests/faulty", {"\"tools/", "\"proptests/tests/"}},
    {"proptests/induction", {"\"tools/", "\"proptests/tests/"}},
    {"proptests/properties", {"\"tools/", "\"proptests/tests/"}},
    {"proptests/proofs", {"\"tools/", "\"proptests/tests/"}},
    {"tools", {"\"proptests/tests/"}},
};

bool is_forbidden(const std::string& folder, const std::string& line) {
  std::vector<std::string> includes = forbidden_in.at(folder);
  if (folder == "model" || folder == "algorithms") {
    includes.insert(includes.end(), {"<iostream", "<fstream", "<cstdio", "<filesystem", "<thread",
                                     "<chrono", "<ctime", "<random", "<fmt", "<nlohmann"});
  }
  return std::ranges::any_of(
      includes, [&](const std::string& header) { return line.starts_with("#include " + header); });
}

TEST(Layering, NoFolderIncludesWhatItMustNot) {
  ASSERT_TRUE(is_forbidden("invariants", "#include \"algorithms/log.hpp\""));
  for (const auto& [folder, includes] : forbidden_in) {
    const auto root = std::filesystem::path(STARMERGE_SOURCE_DIR) / folder;
    std::size_t lines = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(root)) {
      if (!entry.path().extension().string().ends_with("pp")) continue;
      std::ifstream file(entry.path());
      for (std::string line; std::getline(file, line); ++lines) {
        EXPECT_FALSE(is_forbidden(folder, line)) << entry.path() << ": " << line;
      }
    }
    EXPECT_GT(lines, 0U) << folder;
  }
}

TEST(Layering, EachFolderOfToolsIncludesOnlyThoseBeforeIt) {
  const auto tools = std::filesystem::path(STARMERGE_SOURCE_DIR) / "tools";
  std::ifstream build(tools / "CMakeLists.txt");
  const std::string lists(std::istreambuf_iterator<char>(build), {});
  const std::regex list(R"(set\(layers\s([^)]*)\))");
  std::vector<std::string> order;
  for (std::sregex_iterator one(lists.begin(), lists.end(), list), end; one != end; ++one) {
    std::istringstream folders((*one)[1]);
    for (std::string folder; folders >> folder;) order.push_back(folder);
  }
  order.insert(order.end(), {"support/system/allocator", "fuzzers", "mutation", "commands"});
  const auto rank = [&](const std::filesystem::path& file) {
    return std::ranges::find(order, file.parent_path().string()) - order.begin();
  };
  const std::string start = "#include \"tools/";
  std::size_t includes = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(tools)) {
    if (!entry.path().extension().string().ends_with("pp")) continue;
    const auto own = rank(entry.path().lexically_relative(tools));
    EXPECT_LT(own, std::ssize(order)) << entry.path() << " lies in a folder that is not listed";
    std::ifstream file(entry.path());
    for (std::string line; std::getline(file, line);) {
      if (!line.starts_with(start)) continue;
      ++includes;
      EXPECT_LE(rank(line.substr(start.size())), own) << entry.path() << ": " << line;
    }
  }
  EXPECT_GT(includes, 0U);
}

/// The names in the code of a folder's headers that match `pattern`'s one group.
std::set<std::string> names_in(const std::string& folder, const std::regex& pattern) {
  std::set<std::string> names;
  const auto root = std::filesystem::path(STARMERGE_SOURCE_DIR) / folder;
  for (const auto& entry : std::filesystem::directory_iterator(root)) {
    std::ifstream file(entry.path());
    for (std::string line; entry.path().extension() == ".hpp" && std::getline(file, line);) {
      line = line.substr(0, line.find("//"));
      for (std::sregex_iterator one(line.begin(), line.end(), pattern), end; one != end; ++one)
        names.insert((*one)[1]);
    }
  }
  return names;
}

// A fault in shared code would be in both texts, and refinement could not see it.
TEST(Layering, TheSpecificationSharesOnlyPlainDataTypes) {
  const std::string specification = "invariants/specification";
  EXPECT_THAT(
      names_in(specification, std::regex("#include \"((?!" + specification + ").*)\"")),
      testing::ElementsAre("model/options.hpp", "model/refusal.hpp", "model/warehouse.hpp"));
  const auto functions = names_in("model", std::regex(R"(^[a-zA-Z].*? (\w+)\()"));
  ASSERT_THAT(functions, testing::IsSupersetOf({"closure", "roll_ups", "find_by_id", "is_full"}));
  for (const auto& called : names_in(specification, std::regex(R"((?:^|[^.:\w])(\w+)(?=\())"))) {
    EXPECT_FALSE(functions.contains(called)) << called;
  }
}

TEST(Layering, OnlyOneFolderOfToolsCallsLinux) {
  const auto tools = std::filesystem::path(STARMERGE_SOURCE_DIR) / "tools";
  std::set<std::string> callers;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(tools)) {
    if (!entry.path().extension().string().ends_with("pp")) continue;
    std::ifstream file(entry.path());
    const std::string text(std::istreambuf_iterator<char>(file), {});
    for (const char* sign :
         {"<unistd.h>", "<fcntl.h>", "<sched.h>", "<malloc.h>", "<sys/", "\"/proc"}) {
      if (text.find(sign) != std::string::npos)
        callers.insert(entry.path().lexically_relative(tools).parent_path());
    }
  }
  EXPECT_THAT(callers, testing::ElementsAre("support/system", "support/system/allocator"));
}

// Two types of one name link without complaint, and then corrupt memory.
TEST(Layering, NoTwoHeadersDefineOneType) {
  std::map<std::string, std::filesystem::path> defined_in;
  for (const char* folder : {"model", "algorithms", "invariants", "proptests", "tools"}) {
    const auto root = std::filesystem::path(STARMERGE_SOURCE_DIR) / folder;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(root)) {
      if (entry.path().extension() != ".hpp") continue;
      std::ifstream file(entry.path());
      for (std::string line; std::getline(file, line);) {
        if (line.starts_with("enum ")) line.erase(0, line.find(' ') + 1);
        if (!(line.starts_with("struct ") || line.starts_with("class ")) || !line.ends_with('{'))
          continue;
        const std::size_t start = line.find(' ') + 1;
        const std::string name = line.substr(start, line.find(' ', start) - start);
        const auto [first, is_new] = defined_in.emplace(name, entry.path());
        EXPECT_TRUE(is_new) << name << " in " << first->second << " and " << entry.path();
      }
    }
  }
  EXPECT_TRUE(defined_in.contains("Warehouse"));
}

}  // namespace
}  // namespace starmerge
