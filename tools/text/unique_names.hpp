#pragma once

#include <set>
#include <string>

#include "tools/text/encoding.hpp"

namespace starmerge {

/// Hands out names that differ by more than case, as SQL and many file systems require.
class UniqueNames {
 public:
  /// `wanted`, or else the first of `wanted_2`, `wanted_3`… that is free.
  std::string take(const std::string& wanted) {
    std::string name = wanted;
    for (int n = 2; !taken_.insert(folded(name)).second; ++n)
      name = wanted + "_" + std::to_string(n);
    return name;
  }

 private:
  std::set<std::string> taken_;
};

}  // namespace starmerge
