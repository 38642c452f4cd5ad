#pragma once

#include <vector>

#include <sys/types.h>

namespace starmerge {

/// The process's children, their children and so on, whatever group or session they moved to.
std::vector<pid_t> descendants_of(pid_t ancestor);

}  // namespace starmerge
