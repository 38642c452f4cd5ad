#pragma once

#include <cstddef>
#include <functional>

namespace starmerge {

/// The cores that this process may use; at least 1.
std::size_t core_count();

/// Calls `task(0)` … `task(count - 1)` on up to `threads` threads, starting them in order. Once one
/// throws, no more start, and the exception of the lowest index is thrown on.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task,
                  std::size_t threads = core_count());

}  // namespace starmerge
