#pragma once

#include <string>

#include <gmock/gmock.h>

#include "proptests/tests/helpers/scratch_folder.hpp"
#include "tools/support/json/json.hpp"

namespace starmerge {

/// Runs the program as a user would, in a folder that holds the example as `north` and `south`.
class Program : public testing::Test {
 protected:
  Program();

  /// Runs `starmerge ARGUMENTS` through a shell, and gives its exit code. `before` is shell too.
  int run(const std::string& arguments, const std::string& before = "");

  /// Replaces the first `from` in a file.
  void edit(const std::string& file, const std::string& from, const std::string& to) const;

  /// A CSV file of a result, but for its last column.
  std::string without_sources(const std::string& file) const;

  bool exists(const std::string& file) const;
  Json printed_json() const { return parse_json(out, "standard output"); }

  ScratchFolder folder;
  std::string out;
  std::string err;
};

}  // namespace starmerge
