#pragma once

#include <algorithm>
#include <iterator>
#include <vector>

namespace starmerge {

/// The items that are `wanted`, then the others, each in their order. g++ 12's `stable_partition`
/// would do, but it calls a deprecated function that clang warns of.
template <class T, class Wanted>
std::vector<T> wanted_first(const std::vector<T>& items, Wanted wanted) {
  std::vector<T> all;
  std::ranges::copy_if(items, std::back_inserter(all), wanted);
  std::ranges::remove_copy_if(items, std::back_inserter(all), wanted);
  return all;
}

}  // namespace starmerge
