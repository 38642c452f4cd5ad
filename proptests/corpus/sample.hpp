#pragma once

#include <functional>
#include <iostream>

#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "proptests/corpus/mutant.hpp"
#include "proptests/corpus/outcomes.hpp"
#include "proptests/generators/star_pairs.hpp"

// Trying pairs on a copy of algorithms/ that holds every mutant.

namespace starmerge::corpus {

/// A pair, with what the unchanged code makes of it.
struct Sample {
  StarPair pair;
  PairEdits edits{};
  Reply reply{};
  /// The mutants that could make a difference.
  std::vector<bool> reaches{};

  explicit Sample(StarPair given) : pair(std::move(given)) {
    chosen_mutant = 0;
    reaches.resize(most_mutants);
    reached_mutants = &reaches;
    reply = reply_of_algorithms(pair);
    reached_mutants = nullptr;
  }

  bool shows(int mutant) const {
    if (!reaches.at(static_cast<std::size_t>(mutant))) return false;
    chosen_mutant = mutant;
    // A mutant that does not end is stopped by a signal.
    const itimerval limit{{}, {0, 200'000}};
    setitimer(ITIMER_PROF, &limit, nullptr);
    const Reply other = reply_of_algorithms(pair);
    const itimerval none{};
    setitimer(ITIMER_PROF, &none, nullptr);
    return !are_same(reply, other, pair);
  }
};

/// Pairs of the property tests' kind. Some have more tables or rows than a wide pair can.
inline std::vector<Sample> generated_samples() {
  constexpr std::size_t count = 10'000;
  const auto pairs = star_pairs({.extensions = true, .decisions = true});
  std::vector<Sample> samples;
  samples.reserve(count);
  for (std::size_t i = 0; i < count; ++i)
    samples.emplace_back(pairs(rc::Random(i), static_cast<int>(i % 100)).value());
  return samples;
}

/// Runs `test` in a process of its own, whose exit code it gives. Returns the status of `waitpid`.
inline int status_of(const std::function<bool()>& test) {
  std::cout.flush();
  const pid_t child = fork();
  if (child < 0) throw std::runtime_error("no process could be started");
  if (child == 0) {
    close(STDERR_FILENO);
    // A mutant may eat all memory.
    const rlimit memory{std::size_t{4} << 30U, std::size_t{4} << 30U};
    setrlimit(RLIMIT_AS, &memory);
    _exit(test() ? 1 : 0);
  }
  int status = 0;
  waitpid(child, &status, 0);
  return status;
}

inline bool holds_or_crashes(const std::function<bool()>& test) { return status_of(test) != 0; }

/// A variable in which such a process can leave word, even if it then crashes.
template <class Value>
Value& shared_variable() {
  return *static_cast<Value*>(
      mmap(nullptr, sizeof(Value), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0));
}

/// Moves `place`, a shared variable, on to a sample that shows the mutant, if there is one.
inline bool finds_next(int mutant, const std::vector<Sample>& samples, std::size_t& place) {
  return holds_or_crashes([&] {
    while (place < samples.size() && !samples[place].shows(mutant)) ++place;
    return place < samples.size();
  });
}

}  // namespace starmerge::corpus
