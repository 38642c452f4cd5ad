#include "tools/reports/grid.hpp"

#include <algorithm>

#include "tools/reports/wording.hpp"
#include "tools/support/terminal.hpp"

namespace starmerge {

Grid::Grid(std::vector<std::string> headings, std::size_t first_number, std::size_t most_rows)
    : lines_{std::move(headings)}, first_number_(first_number), most_rows_(most_rows) {}

void Grid::add(std::vector<std::string> row) {
  if (++count_ <= most_rows_) lines_.push_back(std::move(row));
}

std::string Grid::rest() const {
  return count_ > most_rows_ ? "and " + with_commas(count_ - most_rows_) + " more" : "";
}

std::string Grid::to_text() const {
  if (empty()) return {};
  std::vector<std::size_t> widths(lines_.front().size());
  for (const auto& line : lines_) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      widths[i] = std::max(widths[i], display_width(line[i]));
    }
  }
  std::string text = "\n";
  for (const auto& line : lines_) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      const std::string padding(widths[i] - display_width(line[i]), ' ');
      text += (i < first_number_ ? line[i] + padding : padding + line[i]) + "  ";
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return rest().empty() ? text : text + rest() + "\n";
}

Html Grid::to_html() const {
  if (empty()) return {};
  Html rows;
  for (const auto& line : lines_) {
    const char* tag = &line == lines_.data() ? "th" : "td";
    Html cells;
    for (std::size_t i = 0; i < line.size(); ++i) {
      cells +=
          html("<{0} class='{1}'>{2}</{0}>", tag, i < first_number_ ? "text" : "number", line[i]);
    }
    rows += html("<tr>{}</tr>\n", cells);
  }
  return html("<div class='scroll'><table>\n{}</table></div>\n{}", rows,
              rest().empty() ? Html{} : remark_html(rest()));
}

}  // namespace starmerge
