#pragma once

#include <array>
#include <string>
#include <string_view>

// The only words that deciding knows. They break ties, and speak where the values are silent.
namespace starmerge {

enum class Words {
  /// Of a column's name.
  key,
  generic,
  parent,
  personal_name,
  period,
  version_start,
  version_end,
  version_current,
  version_validity,
  /// Of a table's name.
  table_role,
  plan,
  /// Of a value.
  placeholder,
  recurring_period,
  /// Of the names of bare tables and their columns.
  fact,
  dimension,
  key_prefix,
  no_key,
  name,
  numbered,
  row_number,
  update,
  about_one_member,
  calendar_level,
  language,
  label,
  /// Kinds of place, the smaller first. A region may lie on either side of a country.
  town,
  county,
  state,
  region,
  country,
  continent
};

inline constexpr std::array kinds_of_place{Words::town,   Words::county,  Words::state,
                                           Words::region, Words::country, Words::continent};

/// Whether the text is one of these words, whatever its case and spacing.
bool is_among(std::string_view text, Words words);

/// Whether a name has one of them, as a word or as two words in a row: `FirstName` has `firstname`.
bool mentions(std::string_view name, Words words);

/// A table's name without case, separators, a role such as `dim`, and a plural ending.
std::string stem_of_table(std::string_view name);

/// The same without a period, so that `Sales_2016`, `sales2017` and `sales_jan` give one text.
std::string undated_name(std::string_view name);

bool is_named_as_a_plan(std::string_view fact);

/// Whether the names share a word, as `sales_1997` and `FactSale` do, and both or neither are
/// plans.
bool are_facts_named_alike(std::string_view a, std::string_view b);

/// Whether a value stands for "no value", as `Unknown`, `(none)` or `N/A` do.
bool stands_for_no_value(std::string_view value);

/// Whether it is too long for a name or a code. Such a text is taken as it is written.
inline bool is_prose(std::string_view value) { return value.size() > 500; }

/// From the weakest to the strongest. Related names are such as `country` and `store_country`, and
/// alike ones differ only in case and separators.
enum class NameLikeness { none, related, alike, equal };

NameLikeness likeness_of_names(std::string_view a, std::string_view b);

}  // namespace starmerge
