#include "tools/support/system/clean_up.hpp"

#include <atomic>
#include <csignal>
#include <thread>

#include <semaphore.h>
#include <unistd.h>

namespace starmerge {
namespace {

std::mutex clean_up_mutex;
std::list<std::function<void()>> due_clean_ups;
std::atomic<int> caught_signal = 0;
sem_t signal_came;

// A handler may call almost nothing, so it only wakes a thread.
void note_signal(int signal) {
  caught_signal = signal;
  sem_post(&signal_came);
}

void clean_up_and_die() {
  while (sem_wait(&signal_came) != 0) continue;
  const std::scoped_lock to_the_end(clean_up_mutex);
  for (const auto& undo : due_clean_ups) undo();
  std::signal(caught_signal, SIG_DFL);
  std::raise(caught_signal);
  // The first process of a container outlives the signals that it does not handle.
  _exit(128 + caught_signal);
}

// Once in each process: a forked one has none of its parent's threads.
void watch_signals() {
  static pid_t watched = 0;
  if (watched == getpid()) return;
  sem_init(&signal_came, 0, 0);
  std::thread(clean_up_and_die).detach();
  watched = getpid();
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction before{};
    sigaction(signal, nullptr, &before);
    if (before.sa_handler == SIG_DFL) std::signal(signal, note_signal);
  }
}

}  // namespace

std::unique_lock<std::mutex> hold_signals() {
  while (caught_signal != 0) pause();
  return std::unique_lock(clean_up_mutex);
}

CleanUp::CleanUp(const std::function<void()>& begin, std::function<void()> undo) {
  const auto held = hold_signals();
  watch_signals();
  begin();
  undo_ = due_clean_ups.insert(due_clean_ups.begin(), std::move(undo));
}

CleanUp::~CleanUp() {
  const auto held = hold_signals();
  (*undo_)();
  due_clean_ups.erase(undo_);
}

}  // namespace starmerge
