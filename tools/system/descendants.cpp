#include "tools/system/descendants.hpp"

#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>
#include <string>

namespace starmerge {
namespace {

std::map<pid_t, std::vector<pid_t>> children_by_parent() {
  std::map<pid_t, std::vector<pid_t>> children;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator("/proc", ignored)) {
    pid_t id = 0;
    if (!(std::istringstream(entry.path().filename().string()) >> id)) continue;
    // It reads "id (name) state parent ...", and the name may hold anything.
    std::string stat;
    std::getline(std::ifstream(entry.path() / "stat"), stat, '\0');
    char state = 0;
    pid_t parent = 0;
    if (std::istringstream(stat.substr(stat.rfind(')') + 1)) >> state >> parent) {
      children[parent].push_back(id);
    }
  }
  return children;
}

}  // namespace

std::vector<pid_t> descendants_of(pid_t ancestor) {
  auto children = children_by_parent();
  std::vector<pid_t> found = std::move(children[ancestor]);
  for (std::size_t i = 0; i < found.size(); ++i) {
    const std::vector<pid_t> next = std::move(children[found[i]]);
    found.insert(found.end(), next.begin(), next.end());
  }
  return found;
}

}  // namespace starmerge
