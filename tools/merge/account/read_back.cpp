#include "tools/merge/account/read_back.hpp"

#include <fmt/format.h>

#include "model/exact_arithmetic.hpp"
#include "tools/support/system/terminal.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/warehouses/description.hpp"
#include "tools/tables/warehouses/formats.hpp"
#include "tools/tables/warehouses/read_warehouse.hpp"

namespace starmerge {
namespace {

class RowComparer : public RowSink {
 public:
  RowComparer(const Table<Code>& meant, Levels measures, const FactStatistics* in_engine,
              const Dictionary& dictionary)
      : meant_(meant),
        measures_(std::move(measures)),
        in_engine_(in_engine),
        dictionary_(dictionary) {}

  void add(Table<Code>& rows, const Dictionary& texts) override {
    const Row first = std::exchange(count_, count_ + rows.rows());
    if (rows.names() != meant_.names()) fault_ = "it has other columns";
    for (std::size_t c = 0; fault_.empty() && c < rows.columns.size(); ++c) {
      const auto& [name, cells] = rows.columns[c];
      if (in_engine_ == nullptr) {
        compare(meant_.columns[c], first, cells, texts);
      } else if (has_level(measures_, name)) {
        // Only `sum` would change the dictionary.
        totals_[name] =
            totals_[name] + ExactArithmetic(const_cast<Dictionary&>(texts)).total(cells);
      }
    }
  }

  std::string fault() {
    const std::size_t rows = in_engine_ != nullptr ? in_engine_->rows.merged : meant_.rows();
    if (count_ != rows)
      return fmt::format("it has {}, and not {}", counted(count_, "row"), with_commas(rows));
    for (const auto& column :
         in_engine_ != nullptr ? in_engine_->columns : std::vector<ColumnStatistics>{}) {
      if (column.totals.merged && parse_decimal(*column.totals.merged) != totals_[column.name])
        return in_quotes(column.name) + " has another total";
    }
    return fault_;
  }

 private:
  void compare(const Column<Code>& meant, Row first, const std::vector<Code>& cells,
               const Dictionary& texts) {
    if (first + cells.size() > meant.cells.size()) return;
    std::vector<Code> known(texts.entries().size());
    Dictionary::Scratch own_scratch{};
    Dictionary::Scratch scratch{};
    for (Row row = first; const Code cell : cells) {
      const Code own = meant.cells[row++];
      if (cell.is_packed() ? cell == own
                           : known[cell.index()] == own && own.empty() == cell.empty())
        continue;
      const std::string_view found = texts.spell(cell, scratch);
      const std::string_view due = dictionary_.spell(own, own_scratch);
      if (found != due && (!has_level(measures_, meant.name) || !parse_decimal(due) ||
                           parse_decimal(due) != parse_decimal(found))) {
        fault_ = fmt::format("row {} has {} in {}, and not {}", with_commas(row), in_quotes(found),
                             in_quotes(meant.name), in_quotes(due));
        return;
      }
      if (!cell.is_packed()) known[cell.index()] = own;
    }
  }

  const Table<Code>& meant_;
  Levels measures_;
  const FactStatistics* in_engine_;
  const Dictionary& dictionary_;
  Row count_ = 0;
  std::map<Attribute, Decimal> totals_;
  std::string fault_;
};

Json schema_of(const Warehouse<Code>& warehouse) {
  return describe(warehouse, [](TableKind /*kind*/, std::size_t /*index*/) { return Json(); });
}

}  // namespace

std::vector<std::string> faults_in_written(const std::filesystem::path& path, const Source& meant,
                                           const std::vector<FactStatistics>& statistics,
                                           const Dictionary& dictionary, Engines& engines) {
  const std::filesystem::path file = description_file(path);
  const Json json = description_of(path, engines).value();
  const Description written = parse_description(json, file.filename(), Medium::file);
  const auto& others = written.top.list_or_none("other_tables");
  if (schema_of(written.warehouse) != schema_of(meant.warehouse) ||
      others.size() != meant.other_tables.size())
    return {"the written description is not that of the result"};

  std::vector<std::string> faults;
  const auto read_back = [&](const auto& table, const Json& where, const Levels& measures,
                             const FactStatistics* in_engine) {
    show_progress("Reading back " + table.name);
    TableSettings settings =
        parse_table_settings(where, table.name, parse_cells(written.top, Cells::tidied));
    settings.is_ours = true;
    const auto home = settings.file.empty() ? file : file.parent_path() / settings.file;
    RowComparer comparer(table.table, measures, in_engine, dictionary);
    Dictionary unused;
    Findings findings;
    std::string fault;
    try {
      source_format(home, settings)
          .open(home, engines)
          ->read({unused, findings, settings, table.name, table.table.names(), &comparer});
      fault = comparer.fault();
    } catch (const Refusal& refusal) {
      fault = refusal.problem;
    }
    if (!fault.empty()) faults.push_back("the written " + in_quotes(table.name) + ": " + fault);
  };
  const auto& [name, dimensions, facts] = meant.warehouse;
  for (std::size_t d = 0; d < dimensions.size(); ++d)
    read_back(dimensions[d], written.dimensions[d].at("table"), {}, nullptr);
  for (std::size_t f = 0; f < statistics.size(); ++f) {
    read_back(facts[f], written.facts[f].at("table"), facts[f].measures,
              facts[f].table.rows() == 0 ? &statistics[f] : nullptr);
  }
  for (std::size_t i = 0; i < others.size(); ++i)
    read_back(meant.other_tables[i], others[i].at("table"), {}, nullptr);
  return faults;
}

}  // namespace starmerge
