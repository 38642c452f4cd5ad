#include "tools/report/wording/sentences.hpp"

#include <fmt/format.h>

#include "tools/support/text/wording.hpp"

namespace starmerge {

std::string describe(const Evidence& evidence, const Evidence& first) {
  const auto& [side, kind, table, row, column] = evidence.at;
  std::string line = fmt::format("{} {}, row {}", label_of(side), brief_name(table),
                                 with_commas(std::size_t{row} + 1));
  NamedValues key = evidence.key;
  if (evidence.via) key.push_back(*evidence.via);
  if (&evidence != &first && key.size() > 1 && key == first.key) {
    line += " (the same key)";
  } else if (!key.empty()) {
    line += " (" + brief_key(key) + ")";
  }
  if (evidence.lacks_column) return line + ": has no " + brief_name(first.at.column);
  if (!evidence.value) return line;
  return fmt::format("{}: {} is {}", line, brief_name(column), brief_value(*evidence.value));
}

std::string describe(const Violation& violation) {
  const std::string what = printable(shortened(violation.what, 400));
  return violation.table.empty() ? what : brief_name(violation.table) + ": " + what;
}

std::string describe_rest(const BrokenLaw& broken, std::size_t shown) {
  if (broken.count <= shown) return {};
  return fmt::format("and {}{} more", broken.count >= max_violations ? "at least " : "",
                     with_commas(broken.count - shown));
}

}  // namespace starmerge
