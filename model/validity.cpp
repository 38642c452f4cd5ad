#include "model/validity.hpp"

namespace starmerge::validity {

void require_distinct(const std::string& place, const std::string& what,
                      const std::vector<std::string>& names) {
  std::set<std::string_view> seen;
  const auto bad = std::ranges::find_if(
      names, [&](const std::string& name) { return name.empty() || !seen.insert(name).second; });
  if (bad == names.end()) return;
  if (bad->empty()) throw Refusal(place, "a " + what + " has no name", "Give it one");
  throw Refusal(place, "the " + what + " '" + *bad + "' stands twice", "Rename or remove one");
}

void require_among(const std::string& place, const std::string& what, const std::string& name,
                   const std::vector<std::string>& known) {
  if (std::ranges::find(known, name) != known.end()) return;
  constexpr std::size_t most_listed = 40;
  std::string choices;
  for (std::size_t i = 0; i < std::min(known.size(), most_listed); ++i) {
    choices.append(i == 0 ? " '" : ", '").append(known[i]).append("'");
  }
  if (known.size() > most_listed) choices += ", …";
  throw Refusal(place, "there is no " + what + " '" + name + "'",
                known.empty() ? "Add it" : "Add it, or use one of" + choices);
}

void require_hierarchies(const std::string& place, const Attribute& id,
                         const std::vector<Attribute>& columns,
                         const std::vector<Hierarchy>& hierarchies, const Steps& weak) {
  std::set<Levels> distinct;
  for (const Hierarchy& hierarchy : hierarchies) distinct.insert(hierarchy.levels);
  if (distinct.size() > max_hierarchies) {
    throw Refusal(place, "it has more than " + std::to_string(max_hierarchies) + " hierarchies",
                  "Remove some");
  }
  for (const auto& [name, levels] : hierarchies) {
    const std::string here = std::string(place).append(", hierarchy '").append(name).append("'");
    if (levels.empty() || levels.front() != id) {
      throw Refusal(here, "it does not start at the id", "List '" + id + "' as its first level");
    }
    require_distinct(here, "level", levels);
    for (const auto& level : levels) require_among(here, "column", level, columns);
  }
  const std::string here = place + ", weak";
  for (const auto& [level, attribute] : weak) {
    require_among(here, "column", level, columns);
    require_among(here, "column", attribute, columns);
    if (attribute == level || attribute == id) {
      throw Refusal(here, "'" + attribute + "' is the id or the level that it should describe",
                    "Remove it from the weak attributes");
    }
  }
}

}  // namespace starmerge::validity
