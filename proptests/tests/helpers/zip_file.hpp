#pragma once

#include <cstdlib>
#include <map>

#include <gtest/gtest.h>

#include "proptests/tests/helpers/scratch_folder.hpp"

namespace starmerge {

/// Packs files, given by path and content, with Python's library and not ours.
inline void write_zip(const std::filesystem::path& zip,
                      const std::map<std::string, std::string>& files) {
  const ScratchFolder parts;
  for (const auto& [name, text] : files) parts.write(name, text);
  const std::string command =
      "cd '" + parts.path().string() + "' && python3 -m zipfile -c '" + zip.string() + "' *";
  ASSERT_EQ(std::system(command.c_str()), 0);
}

}  // namespace starmerge
