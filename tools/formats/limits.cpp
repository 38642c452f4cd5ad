#include "tools/formats/limits.hpp"

#include "tools/text/wording.hpp"

namespace starmerge {

Refusal too_many_tables(const std::string& place) {
  return {place, "there are more than the limit of " + with_commas(max_tables) + " tables",
          "Split the warehouse"};
}

Refusal too_many_columns(const std::string& place) {
  return {place, "there are more than the limit of " + with_commas(max_columns) + " columns",
          "Leave out those that the merge does not need"};
}

Refusal too_many_rows(const std::string& place) {
  return {place, "there are more than the limit of " + with_commas(max_rows) + " rows",
          "Split the table"};
}

Refusal field_too_long(const std::string& place) {
  return {place,
          "a field is longer than the limit of " + with_commas(max_field_bytes >> 20U) +
              " MiB, or a row longer than " + with_commas(max_row_bytes >> 20U) + " MiB",
          "Shorten it, or look for a quote that is not closed"};
}

}  // namespace starmerge
