#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace starmerge {

/// Input that cannot be used: where, what is wrong, and what to do about it.
class Refusal : public std::runtime_error {
 public:
  Refusal(std::string place, std::string problem, std::string remedy)
      : std::runtime_error(place + ": " + problem + ". " + remedy + "."),
        place(std::move(place)),
        problem(std::move(problem)),
        remedy(std::move(remedy)) {}

  std::string place;
  /// Starts in lower case, and has no full stop.
  std::string problem;
  /// Starts with a capital, and has no full stop.
  std::string remedy;
};

}  // namespace starmerge
