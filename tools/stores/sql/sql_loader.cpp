#include <fmt/ranges.h>

#include "tools/stores/sql/sql_rows.hpp"
#include "tools/stores/transfer/spool.hpp"
#include "tools/stores/transfer/transfer.hpp"
#include "tools/support/system/terminal.hpp"
#include "tools/support/text/encoding.hpp"
#include "tools/tables/limits.hpp"

namespace starmerge {
namespace {

class SqlLoader : public RowLoader, RowSink {
 public:
  explicit SqlLoader(Engine& engine) : engine_(engine) {}

  RowSink* sink() override { return this; }

  void end_file(LoadedTable& file, const Dictionary& dictionary) override {
    show_progress("Loading " + file.place);
    FilePart part{{}, file.table.names(), count_, file.place_of};
    if (adopted_) {
      part.rows = *std::exchange(adopted_, {});
      count_ += count_adopted(part.rows);
    } else {
      if (!spool_) add(file.table, dictionary);
      part.rows = spool_->finish();
      count_ += spool_->rows();
      // The reader has dropped those without a name or a value.
      for (std::size_t i = spooled_names_.size(); i-- > 0;) {
        if (spooled_names_[i].empty() && !spool_->has_values(i))
          part.rows.columns.erase(part.rows.columns.begin() + static_cast<std::ptrdiff_t>(i));
      }
      spool_.reset();
    }
    for (auto& column : file.table.columns) column.cells = {};
    if (count_ > max_rows) throw too_many_rows(file.place);
    parts_.push_back(std::move(part));
  }

  SharedRows finish(LoadedTable& loaded, Cells cells, Dictionary& dictionary) override {
    SharedRows rows = rows_in_engine(joined_parts(), count_, loaded.table.names(), dictionary);
    loaded.place_of = [parts = parts_](Row row) {
      const auto& part = *(std::ranges::upper_bound(parts, row, {}, &FilePart::rows_before) - 1);
      return part.place_of(static_cast<Row>(row - part.rows_before));
    };
    // Rows that never passed through a reader still lack the one thing that it would tidy.
    for (std::size_t i = 0; has_adopted_ && cells == Cells::tidied && i < rows->width(); ++i) {
      CellMap<Code, Code> map;
      for (const ValueCount& one : rows->all_values(i, Skip::composed_texts))
        map[one.value] = dictionary.intern(composed(dictionary.text(one.value)));
      rows = rows->replaced(i, map);
    }
    return rows;
  }

 private:
  struct FilePart {
    SqlTable rows;
    Levels names;
    std::size_t rows_before;
    RowPlace place_of;
  };

  void add(Table<Code>& rows, const Dictionary& dictionary) override {
    if (!spool_) {
      spool_.emplace(engine_, rows.columns.size());
      spooled_names_ = rows.names();
    }
    spool_->add(rows, dictionary);
  }

  void adopt(const SqlTable& rows) override {
    adopted_ = brought(rows, engine_).stored();
    has_adopted_ = true;
  }

  bool has_values(std::size_t column) const override {
    return adopted_ || (spool_ && spool_->has_values(column));
  }

  /// It also finds the columns without an empty cell, which join faster.
  std::size_t count_adopted(SqlTable& rows) {
    std::vector<std::string> aggregates{"count(*)"};
    for (const SqlValue& cell : rows.columns) aggregates.push_back("count(" + cell.sql + ")");
    const std::vector<std::size_t> counts = ask_counts(engine_, rows.from, aggregates);
    for (std::size_t i = 0; SqlValue & cell : rows.columns)
      cell.may_be_empty = counts[++i] < counts[0];
    return counts[0];
  }

  SqlTable joined_parts() const {
    const Levels& names = parts_[0].names;
    std::vector<SqlTable> tables;
    for (const FilePart& part : parts_) {
      SqlTable& table = tables.emplace_back(SqlTable{&engine_, part.rows.from, {}, "n", true});
      if (part.rows_before > 0) table.order += fmt::format(" + {}", part.rows_before);
      for (const Attribute& name : names) {
        table.columns.push_back(part.rows.columns[static_cast<std::size_t>(
            std::ranges::find(part.names, name) - part.names.begin())]);
      }
    }
    // The second pass hands on what a later part has made text.
    for (int pass = 0; pass < 2; ++pass) {
      for (SqlTable& table : tables) {
        for (std::size_t i = 0; i < names.size(); ++i) {
          make_alike(engine_.sql, tables[0].columns[i], table.columns[i]);
          tables[0].columns[i].may_be_empty |= table.columns[i].may_be_empty;
        }
      }
    }
    std::vector<std::string> selects;
    selects.reserve(tables.size());
    for (const SqlTable& table : tables) selects.push_back(table.select());
    SqlTable all = tables[0].named();
    all.from = fmt::format("({})", fmt::join(selects, " UNION ALL "));
    return all;
  }

  Engine& engine_;
  std::optional<Spool> spool_;
  Levels spooled_names_;
  std::optional<SqlTable> adopted_;
  bool has_adopted_ = false;
  std::vector<FilePart> parts_;
  std::size_t count_ = 0;
};

}  // namespace

std::unique_ptr<RowLoader> engine_loader(Engine& engine) {
  return std::make_unique<SqlLoader>(engine);
}

}  // namespace starmerge
