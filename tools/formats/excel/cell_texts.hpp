#pragma once

#include <string>
#include <vector>

#include "tools/formats/excel/xml.hpp"

namespace starmerge {

/// Turns the cells of one workbook into text.
class CellTexts {
 public:
  /// From the roots of its shared strings and its styles. Old Macs count days from 1904.
  CellTexts(pugi::xml_node strings, pugi::xml_node styles, bool counts_from_1904);

  /// A date as `1997-01-31`, and a number with the 15 digits that Excel shows at most.
  std::string text_of(pugi::xml_node cell, const std::string& place) const;

 private:
  struct Style {
    enum Kind { number, date, duration } kind = number;
    /// For a format such as `00000`.
    std::size_t least_digits = 0;
  };

  static Style style_of(std::string_view format);
  std::string number_text(double value, const Style& style) const;

  std::vector<std::string> strings_;
  std::vector<Style> styles_;
  bool counts_from_1904_;
};

/// The cells of a sheet within `range`, such as `B2:F40`, as comma-separated text with a line for
/// each row. The empty range is the whole sheet. The last `totals` rows of a range are left out.
std::string sheet_as_text(pugi::xml_node sheet, const CellTexts& texts, const std::string& place,
                          std::string_view range = {}, unsigned totals = 0);

}  // namespace starmerge
