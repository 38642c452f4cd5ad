#pragma once

#include <cstddef>
#include <functional>

namespace starmerge {

/// Returns once every earlier task has ended. A task may call it more than once.
using AwaitTurn = std::function<void()>;

std::size_t in_order_lanes();

/// `parallel_for` for tasks that start side by side and end in order, so that what they do after
/// `await_turn()` does not depend on timing. Task `i` ends before task `i + in_order_lanes()`
/// starts, so the two can use the same buffers.
void parallel_in_order(std::size_t count,
                       const std::function<void(std::size_t, const AwaitTurn&)>& task);

}  // namespace starmerge
