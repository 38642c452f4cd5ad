#pragma once

#include <sys/wait.h>
#include <unistd.h>

namespace starmerge {

/// The wait status of a child process that exits with 0 if `act` returns true.
template <class Act>
int status_of_child(Act act) {
  const pid_t child = fork();
  if (child == 0) _exit(act() ? 0 : 1);
  int status = -1;
  waitpid(child, &status, 0);
  return status;
}

}  // namespace starmerge
