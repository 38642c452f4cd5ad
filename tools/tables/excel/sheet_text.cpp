#include "tools/tables/excel/sheet_text.hpp"

#include <map>

#include <fmt/format.h>

#include "tools/support/text/local_spellings.hpp"
#include "tools/support/text/scanner.hpp"
#include "tools/tables/csv/csv_fields.hpp"
#include "tools/tables/limits.hpp"

namespace starmerge {
namespace {

constexpr std::size_t most_sheet_rows = 1'048'576;

/// From 1; 0 where the reference has none.
struct CellPlace {
  std::size_t column = 0;
  std::size_t row = 0;
};

CellPlace cell_place(std::string_view reference) {
  Scanner scanner{reference};
  CellPlace place;
  for (const char letter : scanner.run_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ").substr(0, 4))
    place.column = 26 * place.column + static_cast<std::size_t>(letter - 'A' + 1);
  for (const char digit : scanner.digits().substr(0, 8))
    place.row = 10 * place.row + static_cast<std::size_t>(digit - '0');
  return place;
}

CellPlace last_cell_place(std::string_view range) {
  return cell_place(range.substr(range.find(':') + 1));
}

bool lies_in(CellPlace at, CellPlace first, CellPlace last) {
  return at.row >= first.row && at.row <= last.row && at.column >= first.column &&
         at.column <= last.column;
}

class SheetReader {
 public:
  SheetReader(const CellTexts& texts, const std::string& place) : texts_(texts), place_(place) {}

  void read_cells(pugi::xml_node sheet, CellPlace first, CellPlace last,
                  const std::vector<std::string>& ranges) {
    std::vector<std::pair<CellPlace, CellPlace>> tables;
    tables.reserve(ranges.size());
    for (const std::string& range : ranges)
      tables.emplace_back(cell_place(range), last_cell_place(range));
    std::size_t row = 0;
    for (const pugi::xml_node line : xml::children(xml::child(sheet, "sheetData"), "row")) {
      row = xml::attribute(line, "r").as_ullong(row + 1);
      if (row == 0 || row > most_sheet_rows) {
        throw Refusal(place_, fmt::format("no sheet can have a row numbered {}", row),
                      "Open the workbook in a spreadsheet, and save it again");
      }
      std::size_t column = 0;
      std::size_t below = 0;
      for (const pugi::xml_node cell : xml::children(line, "c")) {
        const std::size_t named = cell_place(xml::attribute(cell, "r").value()).column;
        column = named == 0 ? column + 1 : named;
        const CellPlace at{column, row};
        const auto holds_it = [&](const auto& corners) {
          return lies_in(at, corners.first, corners.second);
        };
        if (lies_in(at, first, last)) {
          read_cell(cell, at);
        } else if (!cell.first_child().empty() && std::ranges::none_of(tables, holds_it)) {
          if (result_.outside.empty())
            result_.outside = fmt::format("row {}, column {}", row, column);
          below += lies_in(at, first, {last.column, row}) ? 1U : 0U;
        }
      }
      if (2 * below > last.column - first.column + 1 && below > 0) {
        throw Refusal(
            place_,
            fmt::format("row {} of its sheet looks like one of its rows, but lies below it", row),
            "Extend the table over that row, or convert it to a range. If the row is no data, move it away");
      }
    }
  }

  /// A library that cannot calculate saves 0 or nothing for each formula.
  void refuse_dummy_results() const {
    for (const auto& [column, dummy] : dummies_) {
      if (!dummy.empty()) throw never_calculated(dummy, place_);
    }
  }

  void fill_merged_cells(pugi::xml_node sheet) {
    for (const pugi::xml_node merged : xml::children(xml::child(sheet, "mergeCells"), "mergeCell"))
      fill(xml::attribute(merged, "ref").value());
  }

  void add_header(const std::vector<std::string>& names, CellPlace first) {
    for (std::size_t column = first.column; const std::string& name : names) {
      first_rows_[column] = first.row - 1;
      cells_[first.row - 1][column++] = name;
    }
  }

  SheetText finish() {
    if (first_rows_.empty()) return {};
    const std::size_t leftmost = first_rows_.begin()->first;
    const std::size_t rightmost = first_rows_.rbegin()->first;
    if (rightmost - leftmost >= max_columns) throw too_many_columns(place_);
    std::string& text = result_.text;
    // A header that was added above row 1 moves the rows down.
    std::size_t lines = std::min<std::size_t>(1, cells_.begin()->first);
    for (const auto& [row, line] : cells_) {
      for (; lines < row; ++lines) text += '\n';
      std::size_t at = leftmost;
      for (const auto& [column, cell] : line) {
        text.append(column - std::exchange(at, column), ',');
        append_field(text, cell, ',');
      }
      text.append(rightmost - at, ',');
      require_room(text.size());
    }
    return std::move(result_);
  }

 private:
  void require_room(std::size_t bytes) const {
    if (bytes > max_unpacked_bytes)
      throw too_many(place_, max_unpacked_bytes, "bytes of text", "Save it as CSV");
  }

  void read_cell(pugi::xml_node cell, CellPlace at) {
    std::string text = texts_.text_of(cell, place_);
    if (!xml::child(cell, "f").empty()) {
      pugi::xml_node& dummy = dummies_.try_emplace(at.column, cell).first->second;
      const pugi::xml_text saved = xml::child(cell, "v").text();
      if (*saved.get() != '\0' && plain_integer(saved.get(), '.') != "0") dummy = {};
    }
    // One shared string can stand in any number of cells.
    require_room(bytes_ += text.size());
    if (text.empty()) return;
    if (std::string_view(xml::attribute(cell, "t").as_string("n")) == "n" &&
        text.find('.') != std::string::npos)
      result_.fractions.insert(text);
    first_rows_.try_emplace(at.column, at.row);
    cells_[at.row][at.column] = std::move(text);
  }

  /// Only rows that have cells of their own are filled. A title or a note that lies across the
  /// table stays one cell, and so does a name that lies across the header.
  void fill(std::string_view range) {
    // What a cell costs in memory, so that a small file cannot fill it.
    constexpr std::size_t bytes_of_a_cell = 100;
    const CellPlace first = cell_place(range);
    const CellPlace last = last_cell_place(range);
    const auto top = cells_.find(first.row);
    if (top == cells_.end() || !top->second.contains(first.column)) return;
    const std::string text = top->second.at(first.column);
    const bool is_in_a_row = top->second.size() > 1;
    for (auto line = top; line != cells_.end() && line->first <= last.row; ++line) {
      for (auto column = first_rows_.find(first.column);
           column != first_rows_.end() && column->first <= last.column; ++column) {
        require_room(bytes_ += bytes_of_a_cell + text.size());
        const bool is_across = column->first != first.column;
        if (is_across && (!is_in_a_row || column->second >= first.row)) break;
        const bool is_filled = line->second.try_emplace(column->first, text).second;
        if (is_filled && result_.merged_number.empty() && is_plain_number(text))
          result_.merged_number = range;
      }
    }
  }

  const CellTexts& texts_;
  const std::string& place_;
  /// By row and column, the cells that have text.
  std::map<std::size_t, std::map<std::size_t, std::string>> cells_;
  /// For each column: the first row in which it has text.
  std::map<std::size_t, std::size_t> first_rows_;
  /// For each column with formulas: the first, while none has a result other than 0 or nothing.
  std::map<std::size_t, pugi::xml_node> dummies_;
  std::size_t bytes_ = 0;
  SheetText result_;
};

}  // namespace

SheetText sheet_as_text(pugi::xml_node sheet, const CellTexts& texts, const std::string& place,
                        const SheetArea& area) {
  const auto& [range, totals, names, all_ranges] = area;
  CellPlace last =
      range.empty() ? CellPlace{std::string::npos, most_sheet_rows} : last_cell_place(range);
  last.row = std::min(last.row - std::min<std::size_t>(last.row, totals), most_sheet_rows);
  SheetReader reader(texts, place);
  reader.read_cells(sheet, cell_place(range), last, all_ranges);
  if (texts.awaits_calculation() ||
      xml::attribute(xml::child(sheet, "sheetCalcPr"), "fullCalcOnLoad").as_bool())
    reader.refuse_dummy_results();
  reader.fill_merged_cells(sheet);
  if (cell_place(range).row > 0) reader.add_header(names, cell_place(range));
  return reader.finish();
}

}  // namespace starmerge
