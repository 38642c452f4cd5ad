#include "proptests/tests/commands/program.hpp"

#include <cstdlib>

#include <sys/wait.h>

namespace starmerge {

Program::Program() {
  std::filesystem::copy(STARMERGE_SOURCE_DIR "/fixtures/example", folder.path(),
                        std::filesystem::copy_options::recursive);
}

int Program::run(const std::string& arguments, const std::string& before) {
  const std::string command = "cd '" + folder.path().string() + "' && { " + before + " '" +
                              STARMERGE_PROGRAM "' " + arguments + "; } >stdout 2>stderr";
  const int status = std::system(command.c_str());
  out = folder.read("stdout");
  err = folder.read("stderr");
  return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

void Program::edit(const std::string& file, const std::string& from, const std::string& to) const {
  std::string text = folder.read(file);
  folder.write(file, text.replace(text.find(from), from.size(), to));
}

bool Program::exists(const std::string& file) const {
  return std::filesystem::exists(folder.path() / file);
}

}  // namespace starmerge
