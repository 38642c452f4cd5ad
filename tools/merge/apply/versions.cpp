#include "tools/merge/apply/versions.hpp"

#include "model/row_groups.hpp"
#include "tools/merge/apply/listed_columns.hpp"
#include "tools/support/text/local_spellings.hpp"
#include "tools/tables/values/readings.hpp"

namespace starmerge {
namespace {

/// A dimension that keeps a row for each version of a member, by its left columns.
struct History {
  DimensionPair pair;
  std::vector<ColumnNumber> member;
  ColumnNumber from;
  std::optional<ColumnNumber> to;
  std::optional<ColumnNumber> current;
};

struct HistoryRepair {
  struct Shared {
    Row left;
    Row right;
    bool is_left_closed;
  };
  /// `end` is the start of the member's next version.
  struct Outdated {
    bool is_left;
    Row row;
    Code end;
  };
  std::vector<Shared> shared;
  std::vector<Outdated> outdated;
};

/// Reads the history's columns on either side.
struct Versions {
  const History& history;
  const Sides& sides;

  ColumnNumber on(bool is_left, ColumnNumber column) const {
    return is_left ? column : *sides.counterpart(history.pair, column);
  }

  Code cell(bool is_left, ColumnNumber column, Row row) const {
    return (*sides.same[on(is_left, column)].cells)[row];
  }

  bool is_open(bool is_left, Row row) const {
    if (history.current) {
      const std::string text = sides.text(cell(is_left, *history.current, row));
      return flag_of(text).value_or(text == "Current" || text == "current");
    }
    const std::string end = sides.text(cell(is_left, *history.to, row));
    return end.empty() || end.find("9999") != std::string::npos ||
           end.find("2999") != std::string::npos;
  }

  /// Texts that sort as the versions start.
  std::vector<std::string> starts(bool is_left) const {
    const std::vector<Code>& cells = *sides.same[on(is_left, history.from)].cells;
    std::vector<std::string> texts;
    texts.reserve(cells.size());
    for (const Code cell : cells) texts.push_back(sides.text(cell));
    const Reading& reading = *std::ranges::max_element(all_readings(), {}, [&](const Reading& one) {
      const auto fits = [&](const std::string& text) { return one.read(text).has_value(); };
      return one.kind == ValueKind::day ? std::ranges::count_if(texts, fits) : 0;
    });
    std::vector<std::string> all;
    all.reserve(texts.size());
    for (const std::string& text : texts) {
      all.push_back(reading.read(text).value_or(
          std::string(30 - std::min<std::size_t>(text.size(), 30), ' ') + text));
    }
    return all;
  }
};

/// What a closed version has in `current`: as the rows show, or else the opposite of `open`.
Code closed_mark(const Versions& versions, Code open, Dictionary& dictionary) {
  for (const bool is_left : {true, false}) {
    const std::vector<Code>& cells =
        *versions.sides.same[versions.on(is_left, *versions.history.current)].cells;
    for (Row row = 0; row < cells.size(); ++row) {
      if (!versions.is_open(is_left, row)) return cells[row];
    }
  }
  return dictionary.intern(opposite_flag(dictionary.text(open)));
}

History history_in(const entry::Versions& listed, const Sides& sides) {
  const DimensionPair pair = pair_named(sides, listed.dimension, listed.note);
  const auto shared_columns = [&](const Levels& names, const std::string& key) {
    std::vector<ColumnNumber> columns = columns_named(sides.same, names, listed.note, key);
    std::erase_if(columns, [&](ColumnNumber c) {
      return !sides.is_in(pair, true, c) || !sides.counterpart(pair, c);
    });
    if (columns.empty() && (!names.empty() || key == "member" || key == "from")) {
      throw Refusal(listed.note.place_of(key),
                    "it names no left column that the right dimension has too",
                    "Name one, or match the two in \"same\"");
    }
    return columns;
  };
  History history{pair,
                  shared_columns(listed.member, "member"),
                  shared_columns(listed.from, "from").front(),
                  {},
                  {}};
  for (const ColumnNumber column : shared_columns(listed.to, "to")) history.to = column;
  for (const ColumnNumber column : shared_columns(listed.current, "current"))
    history.current = column;
  if (history.to || history.current) return history;
  throw Refusal(listed.note.place, "nothing tells which version is open",
                R"(Give a "to" or a "current")");
}

HistoryRepair repair_of(const History& history, const Sides& sides) {
  const Versions versions{history, sides};
  const Row n1 = sides.left.warehouse.dimensions[history.pair.left].table.rows();
  const Row n2 = sides.right.warehouse.dimensions[history.pair.right].table.rows();

  HistoryRepair repair;
  // Rows are numbered through both sides. A shared version has its left row's number.
  std::vector<bool> is_open(n1 + n2);
  std::vector<Row> right_row(is_open.size(), no_row);
  for (Row row = 0; row < is_open.size(); ++row)
    is_open[row] = versions.is_open(row < n1, row < n1 ? row : row - n1);
  for (const auto& [left, right] : sides.shared_rows(history.pair)) {
    if (is_open[left] != is_open[n1 + right])
      repair.shared.push_back({left, right, !is_open[left]});
    is_open[left] = is_open[left] && is_open[n1 + right];
    is_open[n1 + right] = false;
    right_row[left] = right;
  }

  std::array<Projection<Code>, 2> member;
  for (const ColumnNumber column : history.member) {
    member[0].push_back(sides.same[column].cells);
    member[1].push_back(sides.same[versions.on(false, column)].cells);
  }
  Stack<Code> stack;
  stack.push(member[0], n1);
  stack.push(member[1], n2);
  std::vector<std::string> starts = versions.starts(true);
  std::ranges::move(versions.starts(false), std::back_inserter(starts));
  std::map<Row, std::map<std::string, Row>> by_member;
  const std::vector<Row> group = stack.groups();
  for (Row row = 0; row < group.size(); ++row) {
    if (is_full(member[row < n1 ? 0 : 1], row < n1 ? row : row - n1))
      by_member[group[row]].emplace(starts[row], row);
  }
  for (Row row = 0; row < group.size(); ++row) {
    const auto& all = by_member[group[row]];
    const auto next = all.upper_bound(starts[row]);
    if (!is_open[row] || next == all.end()) continue;
    const bool is_next_left = next->second < n1;
    const Code end =
        versions.cell(is_next_left, history.from, next->second - (is_next_left ? 0 : n1));
    repair.outdated.push_back({row < n1, row < n1 ? row : row - n1, end});
    if (right_row[row] != no_row) repair.outdated.push_back({false, right_row[row], end});
  }
  return repair;
}

}  // namespace

VersionFaults count_version_faults(const Sides& sides, const entry::Versions& listed) {
  const HistoryRepair repair = repair_of(history_in(listed, sides), sides);
  return {repair.shared.size(), repair.outdated.size()};
}

bool repair_versions(Sides& sides, const entry::Versions& listed) {
  const History history = history_in(listed, sides);
  const HistoryRepair repair = repair_of(history, sides);
  const Versions versions{history, sides};
  for (const ColumnNumber column : sides.columns_of(true, history.pair.left)) {
    const auto other = sides.counterpart(history.pair, column);
    if (!other) continue;
    std::vector<Code>& left = sides.cells_to_change(column);
    std::vector<Code>& right = sides.cells_to_change(*other);
    for (const auto& [l, r, is_left_closed] : repair.shared)
      left[l] = right[r] = is_left_closed ? left[l] : right[r];
  }
  std::optional<Code> closed;
  for (const auto& [is_left, row, end] : repair.outdated) {
    if (history.to) sides.cells_to_change(versions.on(is_left, *history.to))[row] = end;
    if (!history.current) continue;
    Code& mark = sides.cells_to_change(versions.on(is_left, *history.current))[row];
    if (!closed) closed = closed_mark(versions, mark, sides.dictionary);
    mark = *closed;
  }
  return !repair.shared.empty() || !repair.outdated.empty();
}

}  // namespace starmerge
