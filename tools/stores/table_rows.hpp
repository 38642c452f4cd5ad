#pragma once

#include "model/dictionary.hpp"
#include "tools/stores/fact_rows.hpp"

// Rows in memory: those of the memory store's facts, and of any table while it is read.

namespace starmerge {

/// Takes the cells out of the table, which keeps its columns.
SharedRows rows_in_memory(Table<Code>& table, Dictionary& dictionary);

/// The inverse. It copies only the columns that other rows share.
void move_cells(SharedRows rows, Table<Code>& table);

/// Gives the cells to a table without a copy. The rows go on reading them there, and keep its
/// `owner` alive, so the table must not change again.
void lend_cells(const FactRows& rows, Table<Code>& table, const std::shared_ptr<void>& owner);

/// The column that `edit::TakeSources` took out, or null.
std::shared_ptr<const std::vector<Code>> sources_of(const FactRows& rows);

/// `united_sources` for cells.
class SourceUniter {
 public:
  explicit SourceUniter(Dictionary& dictionary) : dictionary_(dictionary) {}
  Code operator()(Code first, Code second);

 private:
  Dictionary& dictionary_;
  boost::unordered_flat_map<std::pair<Code, Code>, Code> united_;
};

/// Cells such as `A|1`. Other parts give other cells, and an empty part an empty cell.
std::vector<Code> joined_cells(const Projection<Code>& parts, Dictionary& dictionary);

/// Replaces each value by `respell(text)`, which is called once for it.
template <class Respell>
void respell_cells(std::vector<Code>& cells, Dictionary& dictionary, Respell respell) {
  CellMap<Code, Code> respelled{{Code{}, Code{}}};
  for (Code& cell : cells) {
    const auto [known, is_new] = respelled.try_emplace(cell);
    if (is_new) known->second = dictionary.intern(respell(dictionary.text(cell)));
    cell = known->second;
  }
}

}  // namespace starmerge
