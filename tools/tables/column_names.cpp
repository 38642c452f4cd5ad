#include <map>
#include <set>

#include <fmt/format.h>

#include "model/refusal.hpp"
#include "model/warehouse.hpp"
#include "tools/support/text/encoding.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/format.hpp"

namespace starmerge {
namespace {

void name_the_unnamed(LoadedTable& loaded, const TableQuery& query) {
  auto& columns = loaded.table.columns;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (!columns[i].name.empty()) continue;
    if (query.sink != nullptr ? !query.sink->has_values(i) : count_values(&columns[i].cells) == 0)
      continue;
    columns[i].name = unused_name(columns, numbered_column(i));
    query.findings.push_back({{loaded.place}, found::UnnamedColumn{i + 1, columns[i].name}});
  }
  std::erase_if(columns, [](const Column<Code>& column) { return column.name.empty(); });
}

void require_distinct_header(const LoadedTable& loaded) {
  std::set<std::string_view> seen;
  for (const auto& column : loaded.table.columns) {
    if (seen.insert(column.name).second) continue;
    throw Refusal(
        loaded.place + ", header", "the column " + in_quotes(column.name) + " stands twice",
        R"(Rename one. If the file has no header, add one, or name its columns in a description: {"file": …, "columns": […]})");
  }
}

// When a header was saved in another case throughout, the columns that the description does not
// name follow those that it does.
void recase_the_rest(Table<Code>& table, const std::vector<Attribute>& adopted) {
  for (const LetterCase wanted : {LetterCase::lower, LetterCase::upper}) {
    const auto has_case = [&](const Attribute& name) { return recased(name, wanted) == name; };
    if (!std::ranges::all_of(adopted, has_case)) continue;
    for (auto& column : table.columns) {
      std::string name = recased(column.name, wanted);
      if (!table.has(name)) column.name = std::move(name);
    }
    return;
  }
}

}  // namespace

void settle_column_names(LoadedTable& loaded, const TableQuery& query) {
  name_the_unnamed(loaded, query);
  require_distinct_header(loaded);
  std::set<Attribute> missing(query.known.begin(), query.known.end());
  const std::size_t wanted = missing.size();
  std::multimap<std::string, Attribute*> others;
  for (auto& column : loaded.table.columns) {
    if (missing.erase(column.name) == 0) others.emplace(folded(column.name), &column.name);
  }
  bool case_differs_throughout = missing.size() == wanted;
  std::vector<Attribute> adopted;
  for (const Attribute& name : missing) {
    const std::string key = folded(name);
    if (others.count(key) != 1) continue;
    Attribute& column = *others.extract(key).mapped();
    if (column.size() != name.size()) case_differs_throughout = false;
    column = adopted.emplace_back(name);
  }
  if (case_differs_throughout && !adopted.empty()) recase_the_rest(loaded.table, adopted);
}

}  // namespace starmerge
