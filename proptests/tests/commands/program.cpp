#include "proptests/tests/commands/program.hpp"

#include <cstdlib>
#include <sstream>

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

std::string Program::without_sources(const std::string& file) const {
  std::string text;
  std::istringstream lines(folder.read(file));
  for (std::string line; std::getline(lines, line);) text += line.substr(0, line.rfind(',')) + "\n";
  return text;
}

bool Program::exists(const std::string& file) const {
  return std::filesystem::exists(folder.path() / file);
}

}  // namespace starmerge
