#include <map>
#include <numeric>
#include <set>

#include "tools/report/pages/gallery.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

constexpr std::size_t max_whole_rows = 30;
constexpr std::size_t max_excerpt_rows = 16;
constexpr std::size_t max_whole_columns = 12;
constexpr std::size_t filled_columns = 6;

// The columns that matter, the most telling first. Some may come twice.
std::vector<Attribute> telling_columns(const Exhibits& group, const std::vector<Spot>& spots) {
  std::vector<Attribute> marked;
  for (const auto& exhibit : group) {
    for (const auto& spot : spots) {
      if (exhibit.holds(spot.at)) marked.push_back(spot.at.column);
    }
  }
  std::vector<Attribute> telling = marked;
  for (const auto& exhibit : group) {
    if (exhibit.dimension == nullptr) continue;
    for (const auto& [name, levels] : exhibit.dimension->hierarchies) {
      if (shared_levels(levels, marked).empty()) continue;
      telling.insert(telling.end(), levels.begin(), levels.end());
    }
  }
  return telling;
}

std::vector<Row> rows_to_show(const Exhibit& exhibit, const std::vector<Spot>& spots,
                              const Dictionary& dictionary) {
  std::vector<Row> rows;
  if (exhibit.table->rows() <= max_whole_rows) {
    rows.resize(exhibit.table->rows());
    std::iota(rows.begin(), rows.end(), 0);
  }
  for (const auto& [at, mark] : spots) {
    if (exhibit.holds(at) && at.row < exhibit.table->rows() && rows.size() < max_excerpt_rows &&
        std::ranges::count(rows, at.row) == 0) {
      rows.push_back(at.row);
    }
  }
  // The shorter text first, so that 9 comes before 10.
  std::map<std::pair<std::vector<std::pair<std::size_t, std::string>>, Row>, Row> ordered;
  for (const Row row : rows) {
    std::vector<std::pair<std::size_t, std::string>> key;
    for (const auto& column : exhibit.key) {
      std::string text = dictionary.text(exhibit.cell(row, column));
      key.emplace_back(text.size(), std::move(text));
    }
    ordered[{std::move(key), row}] = row;
  }
  std::ranges::transform(ordered, rows.begin(), [](const auto& entry) { return entry.second; });
  return rows;
}

}  // namespace

std::vector<Spot> spots_of(const std::vector<BrokenLaw>& broken, const Violations& violations) {
  // One wrong row or cell upsets the count and the total of whole columns.
  const auto only_follows = [&](Law law) {
    return (law == Law::value_count || law == Law::totals_kept) && law != violations.front().law;
  };
  std::vector<Spot> spots;
  for (const auto& law : broken) {
    if (only_follows(law.law)) continue;
    for (const auto& breach : law.breaches) {
      for (const Evidence& one : breach.evidence) {
        spots.push_back({one.at, &one == breach.evidence.data() ? Mark::offending : Mark::related});
        if (!one.via) continue;
        spots.push_back({one.at, Mark::related});
        spots.back().at.column = one.via->first;
      }
    }
  }
  for (const auto& violation : violations) {
    if (violation.witnesses.empty() || only_follows(violation.law)) continue;
    spots.push_back({violation.witnesses[0], Mark::offending});
  }
  return spots;
}

std::vector<Attribute> columns_to_show(const Exhibits& group, const std::vector<Spot>& spots) {
  std::vector<Attribute> all;
  std::set<Attribute> known;
  std::set<Attribute> shown;
  for (const auto& exhibit : group) {
    for (const auto& column : exhibit.table->columns) {
      if (known.insert(column.name).second) all.push_back(column.name);
      if (has_level(exhibit.key, column.name)) shown.insert(column.name);
    }
  }
  std::ranges::stable_partition(all,
                                [&](const Attribute& column) { return shown.contains(column); });
  if (all.size() <= max_whole_columns) return all;
  const std::size_t keys = shown.size();
  for (const auto& column : telling_columns(group, spots)) {
    if (known.contains(column) && shown.size() < keys + max_whole_columns) shown.insert(column);
  }
  for (const auto& column : all) {
    if (shown.size() < filled_columns) shown.insert(column);
  }
  std::erase_if(all, [&](const Attribute& column) { return !shown.contains(column); });
  return all;
}

Html excerpt_html(const Exhibit& exhibit, std::vector<Attribute> columns,
                  const std::vector<Spot>& spots, const Dictionary& dictionary) {
  const Table<Code>& table = *exhibit.table;
  std::erase_if(columns, [&](const Attribute& column) { return !table.has(column); });
  std::map<std::pair<Row, Attribute>, Mark> marks;
  for (const auto& [at, mark] : spots) {
    if (!exhibit.holds(at)) continue;
    Mark& strongest = marks[{at.row, at.column}];
    strongest = std::max(strongest, mark);
  }

  const std::vector<Row> rows = rows_to_show(exhibit, spots, dictionary);
  Html lines = html("<tr><th class='position number'>row</th>");
  for (const auto& column : columns) {
    const Mark mark = marks[{no_row, column}];
    lines +=
        html("<th class='{}{}'>{}<bdi>{}</bdi></th>", name_of(mark),
             has_level(exhibit.key, column) ? " key" : "", sign_html(mark), brief_name(column));
  }
  for (const Row row : rows) {
    const Mark row_mark = marks[{row, {}}];
    lines += html("</tr>\n<tr class='{}'><td class='position number'>{}{}</td>", name_of(row_mark),
                  sign_html(row_mark), std::size_t{row} + 1);
    for (const auto& column : columns) {
      const Mark mark = marks[{row, column}];
      lines += html("<td class='{}'>{}{}</td>", name_of(mark), sign_html(mark),
                    value_html(dictionary.text(exhibit.cell(row, column))));
    }
  }
  Html excerpt = html("<div class='scroll'><table class='rows'>{}</tr></table></div>\n", lines);
  if (rows.empty() && table.rows() > 0) {
    excerpt += remark_html("No row is shown: the table is large, and none of its rows is marked.");
  } else if (rows.size() < table.rows()) {
    excerpt += html("<p class='remark'>Showing {} of {} rows.</p>\n", rows.size(),
                    std::size_t{table.rows()});
  }
  if (columns.size() < table.columns.size()) {
    excerpt += html("<p class='remark'>Showing {} of {} columns.</p>\n", columns.size(),
                    table.columns.size());
  }
  return excerpt;
}

}  // namespace starmerge
