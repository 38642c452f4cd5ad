#pragma once

#include <cstddef>
#include <functional>

namespace starmerge {

/// Returns once every earlier task has ended. A task may call it more than once.
using AwaitTurn = std::function<void()>;

/// `parallel_for` for tasks that start side by side and end in order, so that what they do after
/// `await_turn()` does not depend on timing. Only a few are under way at a time.
void parallel_in_order(std::size_t count,
                       const std::function<void(std::size_t, const AwaitTurn&)>& task);

}  // namespace starmerge
