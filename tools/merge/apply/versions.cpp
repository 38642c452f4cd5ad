#include "tools/merge/apply/versions.hpp"

#include "model/row_groups.hpp"
#include "tools/merge/apply/listed_columns.hpp"
#include "tools/support/text/local_spellings.hpp"

namespace starmerge {
namespace {

/// Reads the history's columns on either side.
struct Versions {
  const History& history;
  const Matcher& matcher;

  ColumnNumber on(bool is_left, ColumnNumber column) const {
    return is_left ? column : *matcher.counterpart(history.pair, column);
  }

  Code cell(bool is_left, ColumnNumber column, Row row) const {
    return (*matcher.same[on(is_left, column)].cells)[row];
  }

  bool is_open(bool is_left, Row row) const {
    if (history.current) {
      const std::string text = matcher.text(cell(is_left, *history.current, row));
      return flag_of(text).value_or(text == "Current" || text == "current");
    }
    const std::string end = matcher.text(cell(is_left, *history.to, row));
    return end.empty() || end.find("9999") != std::string::npos ||
           end.find("2999") != std::string::npos;
  }

  /// Texts that sort as the versions start.
  std::vector<std::string> starts(bool is_left) const {
    const std::vector<Code>& cells = *matcher.same[on(is_left, history.from)].cells;
    const Profile& profile = matcher.profile(on(is_left, history.from));
    std::vector<std::string> all;
    for (const Code cell : cells) {
      const std::string text = matcher.text(cell);
      const auto date =
          profile.kind() == ValueKind::day ? profile.readings()[0]->read(text) : std::nullopt;
      all.push_back(
          date.value_or(std::string(30 - std::min<std::size_t>(text.size(), 30), ' ') + text));
    }
    return all;
  }
};

/// What a closed version has in `current`: as the rows show, or else the opposite of `open`.
Code closed_mark(const Versions& versions, Code open, Dictionary& dictionary) {
  for (const bool is_left : {true, false}) {
    const std::vector<Code>& cells =
        *versions.matcher.same[versions.on(is_left, *versions.history.current)].cells;
    for (Row row = 0; row < cells.size(); ++row) {
      if (!versions.is_open(is_left, row)) return cells[row];
    }
  }
  return dictionary.intern(opposite_flag(dictionary.text(open)));
}

}  // namespace

History history_in_line(const JsonObject& line, const Matcher& matcher) {
  const DimensionPair pair = pair_in(matcher, line);
  const auto shared_columns = [&](const std::string& key) {
    std::vector<ColumnNumber> columns = columns_in(matcher.same, line, key);
    std::erase_if(columns, [&](ColumnNumber c) {
      return !matcher.is_in(pair, true, c) || !matcher.counterpart(pair, c);
    });
    if (columns.empty() && (line.find(key) != nullptr || key == "member" || key == "from")) {
      throw Refusal(line.place_of(key), "it names no left column that the right dimension has too",
                    "Name one, or match the two in \"same\"");
    }
    return columns;
  };
  History history{pair, shared_columns("member"), shared_columns("from").front(), {}, {}};
  for (const ColumnNumber column : shared_columns("to")) history.to = column;
  for (const ColumnNumber column : shared_columns("current")) history.current = column;
  if (history.to || history.current) return history;
  throw Refusal(line.place(), "nothing tells which version is open",
                R"(Give a "to" or a "current")");
}

HistoryRepair repair_of(const History& history, const Matcher& matcher) {
  const Versions versions{history, matcher};
  const Row n1 = matcher.profiled(true, history.pair.left).table().rows();
  const Row n2 = matcher.profiled(false, history.pair.right).table().rows();

  HistoryRepair repair;
  // Rows are numbered through both sides. A shared version has its left row's number.
  std::vector<bool> is_open(n1 + n2);
  std::vector<Row> right_row(is_open.size(), no_row);
  for (Row row = 0; row < is_open.size(); ++row)
    is_open[row] = versions.is_open(row < n1, row < n1 ? row : row - n1);
  for (const auto& [left, right] : matcher.shared_rows(history.pair)) {
    if (is_open[left] != is_open[n1 + right])
      repair.shared.push_back({left, right, !is_open[left]});
    is_open[left] = is_open[left] && is_open[n1 + right];
    is_open[n1 + right] = false;
    right_row[left] = right;
  }

  std::array<Projection<Code>, 2> member;
  for (const ColumnNumber column : history.member) {
    member[0].push_back(matcher.same[column].cells);
    member[1].push_back(matcher.same[versions.on(false, column)].cells);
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

void apply_repair(const HistoryRepair& repair, const History& history, Matcher& matcher) {
  const Versions versions{history, matcher};
  for (const ColumnNumber column : matcher.columns_of(true, history.pair.left)) {
    const auto other = matcher.counterpart(history.pair, column);
    if (!other) continue;
    std::vector<Code>& left = matcher.cells_to_change(column);
    std::vector<Code>& right = matcher.cells_to_change(*other);
    for (const auto& [l, r, is_left_closed] : repair.shared)
      left[l] = right[r] = is_left_closed ? left[l] : right[r];
  }
  std::optional<Code> closed;
  for (const auto& [is_left, row, end] : repair.outdated) {
    if (history.to) matcher.cells_to_change(versions.on(is_left, *history.to))[row] = end;
    if (!history.current) continue;
    Code& mark = matcher.cells_to_change(versions.on(is_left, *history.current))[row];
    if (!closed) closed = closed_mark(versions, mark, matcher.dictionary);
    mark = *closed;
  }
}

}  // namespace starmerge
