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
};

/// The cells of a sheet within `range`, such as `B2:F40`. The empty range is the whole sheet. The
/// last `totals` rows of a range are left out.
SheetText sheet_as_text(pugi::xml_node sheet, const CellTexts& texts, const std::string& place,
                        std::string_view range = {}, unsigned totals = 0);

}  // namespace starmerge
