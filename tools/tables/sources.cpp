#include "tools/tables/sources.hpp"

#include <ranges>
#include <set>

namespace starmerge {

std::string united_sources(std::string_view first, std::string_view second) {
  std::string all;
  std::set<std::string> seen{""};
  for (const std::string_view list : {first, second}) {
    for (const auto& part : std::views::split(list, between_sources)) {
      const std::string name(part.begin(), part.end());
      if (seen.insert(name).second) all += (all.empty() ? name : between_sources + name);
    }
  }
  return all;
}

}  // namespace starmerge
