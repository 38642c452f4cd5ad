#pragma once

#include "tools/merge/apply/sides.hpp"
#include "tools/merge/matching/matching.hpp"

namespace starmerge {

/// How many versions the two sides' histories disagree on. Their ids must be settled.
struct VersionFaults {
  /// Both have them, and only one has closed them.
  std::size_t half_closed;
  /// They are still open, though the member's next one has started.
  std::size_t outdated;
};
VersionFaults count_version_faults(const Sides& sides, const entry::Versions& listed);

/// Takes each of the first whole from the side that has closed it, and closes the second. Says
/// whether there were any.
bool repair_versions(Sides& sides, const entry::Versions& listed);

}  // namespace starmerge
