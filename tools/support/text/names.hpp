#pragma once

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

/// In any script.
bool has_digit(std::string_view text);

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
