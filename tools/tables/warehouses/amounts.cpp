#include "model/decimal.hpp"
#include "tools/tables/warehouses/column_values.hpp"

namespace starmerge {
namespace {

/// No percentage has thousands, so its one mark is the decimal one.
std::string as_fraction(std::string number) {
  std::ranges::replace(number, ',', '.');
  auto value = parse_decimal(number);
  if (!value) return number + "%";
  value->scale += 2;
  return to_string(*value);
}

}  // namespace

std::map<Attribute, std::string> respell_amounts(TableInReading& table,
                                                 const TableSettings& settings,
                                                 const std::vector<Attribute>& measures) {
  std::map<Attribute, std::string> units;
  for (std::size_t column = 0; column < table.rows->width(); ++column) {
    const Attribute& name = table.name(column);
    const auto type = settings.types.find(name);
    const bool is_measure = has_level(measures, name) && settings.may_be_untidy();
    if (type == settings.types.end() ? !is_measure : type->second != ColumnType::number) continue;
    std::set<std::string> seen;
    const std::vector<ValueCount> values = table.rows->all_values(column, Skip::plain_numbers);
    for (const ValueCount& one : values) {
      if (const auto amount = split_amount(table.dictionary.text(one.value)))
        seen.insert(amount->unit);
    }
    if (seen.empty() || seen.size() > 1 + seen.count("")) continue;
    if (!seen.rbegin()->empty()) units[name] = *seen.rbegin();
    table.respell(column, values, Respelling::number, [](const std::string& text, Row /*row*/) {
      const auto amount = split_amount(text);
      if (!amount) return text;
      return amount->unit == "%" ? as_fraction(amount->number) : amount->number;
    });
    // What is left may have thousands marks, whatever the source.
    table.loaded.separator = table.loaded.separator.value_or(',');
  }
  return units;
}

}  // namespace starmerge
