#pragma once

#include <array>
#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace starmerge {

/// The words of a name in lower case. They end at spaces, `_`, `-`, `.` and where the case rises.
std::vector<std::string> words_of(std::string_view name);

/// The name without case and separators: `Store Country` and `store_country` are the same.
std::string plain_name(std::string_view name);

/// A table's plain name without `dim`, `fact` and a plural ending.
std::string table_stem(std::string_view name);

/// Whether all the words of one name are in the other, as with `country` and `store_country`.
bool are_related(std::string_view a, std::string_view b);

/// Whether one of the name's words is among these.
bool has_word(std::string_view name, const std::set<std::string>& words);

/// Whether the column holds a part of a person's name, which strangers share.
bool is_personal_name(std::string_view name);

/// Whether it may be the id of another row of its table, as `parent_id` or `reports_to`.
bool is_named_as_parent(std::string_view name);

bool is_called_a_calendar(std::string_view name);

enum class TableRole { unknown, dimension, fact };

/// What a table's name says, as in `DimStore` or `sales_fact`.
TableRole table_role(std::string_view name);

/// Whether a value stands for "no value", as `Unknown`, `(none)` or `N/A` do.
bool is_placeholder(std::string_view value);

/// Whether any table might use the name for a meaning of its own, as `id`, `name` or `category`.
bool is_generic(std::string_view name);

inline constexpr std::array<std::string_view, 9> key_endings{"code", "id",     "key", "no", "nr",
                                                             "num",  "number", "pk",  "sk"};

/// Whether the name's last word is one of those. The longer ones count without a break too.
bool sounds_like_key(std::string_view name);

/// `wanted`, or else the first of `wanted_2`, `wanted_3`… that is free.
std::string first_free(const std::string& wanted,
                       const std::function<bool(const std::string&)>& is_free);

/// Hands out names that differ by more than case, as SQL and many file systems require.
class UniqueNames {
 public:
  std::string take(const std::string& wanted);

 private:
  std::set<std::string> taken_;
};

}  // namespace starmerge
