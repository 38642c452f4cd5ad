#pragma once

#include <set>

#include "tools/tables/excel/cell_texts.hpp"

namespace starmerge {

struct SheetText {
  /// Comma-separated, with a line for each row.
  std::string text;
  /// For `LoadedTable::sure_numbers`.
  std::set<std::string> fractions{};
  /// The first merged range whose number now stands in several cells, if there is one.
  std::string merged_number{};
  /// The first cell of the sheet that has a value and lies in no table, if there is one.
  std::string outside{};
};

/// Where a named table lies on its sheet. Without a `range`, it is the whole sheet.
struct SheetArea {
  /// Such as `B2:F40`.
  std::string range{};
  /// So many of its last rows are left out.
  unsigned totals = 0;
  /// The names of its columns, if it has no header row.
  std::vector<std::string> names{};
  /// Those of all tables on the sheet.
  std::vector<std::string> all_ranges{};
};

/// Refuses a table below which its rows seem to go on.
SheetText sheet_as_text(pugi::xml_node sheet, const CellTexts& texts, const std::string& place,
                        const SheetArea& area);

}  // namespace starmerge
