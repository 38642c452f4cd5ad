#pragma once

#include <string>
#include <vector>

#include "tools/tables/excel/xml.hpp"

namespace starmerge {

/// Turns the cells of one workbook into text.
class CellTexts {
 public:
  /// From the roots of the workbook, its shared strings and its styles.
  CellTexts(pugi::xml_node workbook, pugi::xml_node strings, pugi::xml_node styles);

  /// Whether the workbook does not vouch for the saved results of its formulas.
  bool awaits_calculation() const { return awaits_calculation_; }

  /// A date as `1997-01-31`, a fraction with the 15 digits that Excel shows at most, and a whole
  /// number with all of its digits.
  std::string text_of(pugi::xml_node cell, const std::string& place) const;

 private:
  struct Style {
    enum Kind { number, date, time, duration } kind = number;
    /// For a format such as `00000`.
    std::size_t least_digits = 0;
  };

  static Style style_of(std::string_view format);
  std::string number_text(std::string_view saved, double value, const Style& style) const;

  std::vector<std::string> strings_;
  std::vector<Style> styles_;
  /// As old Macs do.
  bool counts_from_1904_;
  bool awaits_calculation_;
};

Refusal never_calculated(pugi::xml_node cell, const std::string& place);

}  // namespace starmerge
