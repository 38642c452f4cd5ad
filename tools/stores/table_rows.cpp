#include "tools/stores/table_rows.hpp"

#include <bitset>

#include "model/row_groups.hpp"
#include "tools/stores/value_slots.hpp"
#include "tools/support/system/parallel.hpp"
#include "tools/support/text/local_spellings.hpp"

namespace starmerge {
namespace {

class TableRows : public FactRows {
 public:
  /// Where the cells of a column are.
  struct Home {
    std::shared_ptr<std::vector<Code>> cells;
    bool is_lent = false;
  };

  TableRows(Table<Code>& table, Dictionary& dictionary)
      : FactRows(table.names()), dictionary_(dictionary), count_(table.rows()) {
    for (auto& column : table.columns) homes.push_back(home_for(std::exchange(column.cells, {})));
  }

  std::size_t count() const override { return count_; }

  void count_ahead(const Positions& columns) const override {
    parallel_for(columns.size(), [&](std::size_t i) { values(columns[i]); });
  }

  Table<Code> rows_with(std::size_t column, const CellSet<Code>& values,
                        std::size_t most) const override {
    const std::vector<Code>& all = cells(column);
    std::vector<Row> rows;
    // Most rows have none of the values, and a bit shows that far sooner than the set.
    std::bitset<1U << 16U> may_have;
    for (const Code value : values) may_have.set(hash_value(value) % may_have.size());
    for (Row row = 0; row < count_ && rows.size() < most; ++row) {
      if (may_have[hash_value(all[row]) % may_have.size()] && values.contains(all[row]))
        rows.push_back(row);
    }
    return gathered(rows);
  }

  Table<Code> rows_from(Row first, std::size_t step, std::size_t most) const override {
    std::vector<Row> rows;
    for (std::size_t row = first; row < count_ && rows.size() < most; row += step)
      rows.push_back(static_cast<Row>(row));
    return gathered(rows);
  }

  std::size_t count_distinct(const Positions& columns) const override {
    Stack<Code> stack;
    stack.push(projected(columns), count_);
    std::size_t distinct = 0;
    for (Row row = 0; const Row first : stack.groups()) distinct += first == row++ ? 1 : 0;
    return distinct;
  }

  std::size_t count_common(const Positions& columns, const FactRows& other,
                           const Positions& others) const override {
    const auto& those = dynamic_cast<const TableRows&>(other);
    Stack<Code> stack;
    stack.push(projected(columns), count_);
    stack.push(those.projected(others), those.count_);
    std::vector<Row> unmet(count_);
    std::size_t common = 0;
    for (Row row = 0; const Row first : stack.groups()) {
      if (row++ < count_) {
        ++unmet[first];
      } else if (first < count_ && unmet[first] > 0) {
        --unmet[first];
        ++common;
      }
    }
    return common;
  }

  std::vector<std::shared_ptr<Home>> homes;
  std::shared_ptr<const std::vector<Code>> sources;

 private:
  static std::shared_ptr<Home> home_for(std::vector<Code> cells) {
    return std::make_shared<Home>(Home{std::make_shared<std::vector<Code>>(std::move(cells))});
  }

  const std::vector<Code>& cells(std::size_t column) const { return *homes.at(column)->cells; }

  Projection<Code> projected(const Positions& columns) const {
    Projection<Code> all;
    all.reserve(columns.size());
    for (const std::size_t column : columns) all.push_back(&cells(column));
    return all;
  }

  Table<Code> gathered(const std::vector<Row>& rows) const {
    Table<Code> some;
    for (const auto& home : homes) {
      std::vector<Code>& column = some.columns.emplace_back().cells;
      column.reserve(rows.size());
      for (const Row row : rows) column.push_back((*home->cells)[row]);
    }
    return some;
  }

  bool is_skipped(Code value, Skip skip) const {
    if (skip == Skip::nothing) return false;
    if (value.is_packed()) return skip != Skip::whole_numerals || value.scale() == 0;
    return skip == Skip::plain_numbers && is_plain_number(dictionary_.entries()[value.index()]);
  }

  ColumnValues count_values(std::size_t column, Skip skip, std::size_t most) const override {
    ColumnValues found;
    ValueSlots places(count_);
    const std::vector<Code>& all = cells(column);
    for (Row row = 0; row < count_; ++row) {
      const Code cell = all[row];
      found.empty_cells += cell.empty() ? 1 : 0;
      if (cell.empty() || is_skipped(cell, skip)) continue;
      if (Row& place = places[cell]; place != 0) {
        ++found.values[place - 1].rows;
      } else if (found.values.size() < most) {
        found.values.push_back({cell, 1, row});
        place = static_cast<Row>(found.values.size());
      } else {
        found.is_complete = false;
      }
    }
    return found;
  }

  std::vector<CellChange> compare(const FactRows& before, std::size_t column) const override {
    const std::vector<Code>& old = dynamic_cast<const TableRows&>(before).cells(column);
    std::vector<CellChange> changes;
    boost::unordered_flat_map<std::pair<Code, Code>, std::size_t> places;
    for (Row row = 0; const Code cell : cells(column)) {
      const Code was = old.at(row++);
      if (was == cell) continue;
      const auto [place, is_new] = places.try_emplace({was, cell}, changes.size());
      if (is_new) changes.push_back({was, cell, 0});
      ++changes[place->second].rows;
    }
    return changes;
  }

  std::vector<Code> cells_after(const edit::TakeSources& edit) const { return cells(edit.column); }

  std::vector<Code> cells_after(const edit::Replace& edit) const {
    std::vector<Code> all = cells(edit.column);
    for (Code& cell : all) {
      if (const auto found = edit.map.find(cell); found != edit.map.end()) cell = found->second;
    }
    return all;
  }

  std::vector<Code> cells_after(const edit::Mark& edit) const {
    std::vector<Code> all = cells(edit.column);
    respell_cells(all, dictionary_, [](const std::string& text) { return "#" + text; });
    return all;
  }

  std::vector<Code> cells_after(const edit::Join& edit) const {
    return joined_cells(projected(edit.parts), dictionary_);
  }

  std::vector<Code> cells_after(const edit::Label& edit) const {
    const Projection<Code> key = projected(edit.key);
    const Code otherwise = dictionary_.intern(edit.otherwise);
    std::vector<Code> all(count_, dictionary_.intern(edit.if_full));
    for (Row row = 0; row < count_; ++row) all[row] = is_full(key, row) ? all[row] : otherwise;
    return all;
  }

  std::shared_ptr<FactRows> with(const ColumnEdit& edit) const override {
    const auto rows = std::make_shared<TableRows>(*this);
    auto home = home_for(std::visit([&](const auto& one) { return cells_after(one); }, edit));
    if (const auto* taken = std::get_if<edit::TakeSources>(&edit)) {
      rows->sources = home->cells;
      rows->homes.erase(rows->homes.begin() + static_cast<std::ptrdiff_t>(taken->column));
    } else {
      const std::size_t column = edited_column(edit, width());
      rows->homes.resize(std::max(width(), column + 1));
      rows->homes[column] = std::move(home);
    }
    return rows;
  }

  Dictionary& dictionary_;
  Row count_;
};

}  // namespace

SharedRows rows_in_memory(Table<Code>& table, Dictionary& dictionary) {
  return std::make_shared<TableRows>(table, dictionary);
}

void move_cells(SharedRows rows, Table<Code>& table) {
  const auto homes = dynamic_cast<const TableRows&>(*rows).homes;
  rows.reset();
  for (std::size_t i = 0; const auto& home : homes) {
    std::vector<Code>& cells = table.columns.at(i++).cells;
    if (home.use_count() > 1 || home->is_lent) {
      cells = *home->cells;
    } else {
      cells = std::move(*home->cells);
    }
  }
}

void lend_cells(const FactRows& rows, Table<Code>& table, const std::shared_ptr<void>& owner) {
  for (std::size_t i = 0; const auto& home : dynamic_cast<const TableRows&>(rows).homes) {
    std::vector<Code>& cells = table.columns.at(i++).cells;
    if (home->is_lent) {
      cells = *home->cells;
    } else {
      cells = std::move(*home->cells);
      *home = {{owner, &cells}, true};
    }
  }
}

std::shared_ptr<const std::vector<Code>> sources_of(const FactRows& rows) {
  return dynamic_cast<const TableRows&>(rows).sources;
}

Code SourceUniter::operator()(Code first, Code second) {
  if (second.empty() || first == second) return first;
  if (first.empty()) return second;
  const auto [known, is_new] = united_.try_emplace({first, second});
  if (is_new)
    known->second =
        dictionary_.intern(united_sources(dictionary_.text(first), dictionary_.text(second)));
  return known->second;
}

std::vector<Code> joined_cells(const Projection<Code>& parts, Dictionary& dictionary) {
  std::vector<Code> joined(parts.front()->size());
  Dictionary::Scratch scratch{};
  std::string text;
  for (Row row = 0; row < joined.size(); ++row) {
    if (!is_full(parts, row)) continue;
    text.clear();
    for (const auto* cells : parts) {
      if (!text.empty()) text += '|';
      for (const char c : dictionary.spell((*cells)[row], scratch))
        (c == '|' || c == '\\' ? text += '\\' : text) += c;
    }
    joined[row] = dictionary.intern(text);
  }
  return joined;
}

}  // namespace starmerge
