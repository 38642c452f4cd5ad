#pragma once

#include <functional>
#include <list>
#include <mutex>

namespace starmerge {

/// Work that must be done when this object goes, or when SIGINT, SIGTERM or SIGHUP ends the process
/// first. It is done once, and never inside a signal handler. A signal that is ignored stays so.
class CleanUp {
 public:
  /// No signal takes effect between `begin` and the moment from which `undo` is due.
  CleanUp(const std::function<void()>& begin, std::function<void()> undo);
  CleanUp(const CleanUp&) = delete;
  CleanUp& operator=(const CleanUp&) = delete;
  ~CleanUp();

 private:
  std::list<std::function<void()>>::iterator undo_;
};

/// Signals wait while the lock is held. Never returns if one has come already.
std::unique_lock<std::mutex> hold_signals();

}  // namespace starmerge
