#pragma once

#include <string_view>

namespace starmerge {

/// Takes text apart from the left. Each function takes off what it returns or finds.
struct Scanner {
  std::string_view rest;

  bool take(std::string_view wanted) {
    return rest.starts_with(wanted) && !first(wanted.size()).empty();
  }
  bool take_one_of(char one, char other) { return take({&one, 1}) || take({&other, 1}); }
  std::string_view run_of(std::string_view characters) {
    return first(rest.find_first_not_of(characters));
  }

  std::string_view digits() {
    std::size_t count = 0;
    while (count < rest.size() && rest[count] >= '0' && rest[count] <= '9') ++count;
    return first(count);
  }

  std::string_view first(std::size_t count) {
    const std::string_view taken = rest.substr(0, count);
    rest.remove_prefix(taken.size());
    return taken;
  }
};

}  // namespace starmerge
