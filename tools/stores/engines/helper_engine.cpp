#include "tools/stores/engines/helper_engine.hpp"

#include <cstdlib>

#include <fmt/format.h>

#include "tools/stores/engines/engine_request.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

/// A statement takes as long as its rows need, but a start does not.
constexpr double no_time_limit = 1e9;
constexpr double seconds_to_start = 300;

std::filesystem::path helper_file(const char* name) {
  const auto folder = shared_folder("engines", name);
  if (folder) return *folder / name;
  throw Refusal(own_program().parent_path().string(),
                fmt::format("{} is not installed with this program", name),
                "Install starmerge again, with its folder share/starmerge");
}

/// The engines' own Python environment.
std::filesystem::path engines_home() {
  const auto variable = [](const char* name) {
    const char* value = std::getenv(name);
    return std::filesystem::path(value == nullptr ? "" : value);
  };
  if (auto chosen = variable("STARMERGE_ENGINES"); !chosen.empty()) return chosen;
  const auto data = variable("XDG_DATA_HOME");
  return (data.empty() ? variable("HOME") / ".local/share" : data) / "starmerge/engines";
}

Refusal not_installed(const SqlDialect& dialect, const std::string& what) {
  return {"the engine " + dialect.name(), what + " is not installed",
          "Run `starmerge install " + dialect.name() + "`"};
}

std::vector<std::string> helper_command(const SqlDialect& dialect) {
  const auto python = engines_home() / "bin/python";
  if (!exists(python)) throw not_installed(dialect, "it");
  return {python, "-I", helper_file("engine.py")};
}

}  // namespace

HelperEngine::HelperEngine(SqlDialect dialect, const EngineSettings& settings, Scratch& files)
    : Engine(dialect, files), helper_(helper_command(dialect)) {
  const Json request{{"do", "start"},
                     {"engine", sql.name()},
                     {"settings", settings},
                     {"scratch", scratch.folder()}};
  start_ = std::async(std::launch::async, [this, request] { return exchange(request); });
}

void HelperEngine::check_start(bool waits) {
  if (start_.valid() &&
      (waits || start_.wait_for(std::chrono::seconds(0)) == std::future_status::ready))
    start_.get();
}

std::string HelperEngine::keep(const std::string& select) {
  std::string name = new_name();
  ask({{"do", "keep"}, {"name", name}, {"select", select}});
  return name;
}

std::string HelperEngine::load(const SpoolFile& file) {
  std::string name = new_name();
  ask({{"do", "load"},
       {"name", name},
       {"path", file.path},
       {"types", file.types},
       {"longest_line", file.longest_line}});
  return name;
}

std::vector<std::filesystem::path> HelperEngine::export_csv(const std::string& select) {
  return ask({{"do", "export_csv"}, {"select", select}, {"path", scratch.new_path()}});
}

void HelperEngine::forget() {
  ask({{"do", "forget"}});
  scratch.clear();
}

std::vector<ParquetFooter> HelperEngine::describe_parquet(
    const std::vector<std::filesystem::path>& files) {
  std::vector<ParquetFooter> footers;
  // A reply is of limited size, and has each column of each file.
  constexpr std::ptrdiff_t files_at_once = 16;
  for (auto next = files.begin(); next != files.end();) {
    const std::vector some(next, next + std::min(files_at_once, files.end() - next));
    next += std::ssize(some);
    for (const Json& file : ask({{"do", "describe_parquet"}, {"files", some}})) {
      ParquetFooter& footer = footers.emplace_back(ParquetFooter{file.at("rows")});
      for (const Json& column : file.at("columns")) {
        footer.columns.push_back({column.at(0), column.at(1)});
        footer.digits.push_back(column.at(2));
      }
    }
  }
  return footers;
}

std::string HelperEngine::attach(const std::filesystem::path& file, bool writes) {
  return ask({{"do", "attach"}, {"path", weakly_canonical(absolute(file))}, {"writes", writes}});
}

void HelperEngine::run(const std::string& statements) {
  ask({{"do", "run"}, {"statements", statements}});
}

std::string HelperEngine::view_parquet(const std::vector<std::filesystem::path>& files) {
  std::string name = new_name();
  ask({{"do", "view_parquet"}, {"name", name}, {"files", files}, {"links", scratch.new_path()}});
  return name;
}

void HelperEngine::write_parquet(const std::string& select, const std::filesystem::path& path) {
  ask({{"do", "write_parquet"}, {"select", select}, {"path", path}});
}

Json HelperEngine::ask(const Json& request) {
  check_start(true);
  return exchange(request);
}

Json HelperEngine::exchange(const Json& request) {
  const std::string place = "the engine " + sql.name();
  const Finished run = helper_.ask(request.dump() + "\n",
                                   request.at("do") == "start" ? seconds_to_start : no_time_limit);
  if (run.end == Finished::End::timed_out) {
    throw Refusal(place, fmt::format("it did not start within {} seconds", seconds_to_start),
                  "Check its address and its --engine-option");
  }
  if (run.end != Finished::End::answered) {
    throw Refusal(place, "it ended early, with " + in_quotes(run.err),
                  "If it ran out of memory or disk, see --engine-option and --scratch");
  }
  const Json reply = Json::parse(run.out);
  if (reply.contains("missing")) throw not_installed(sql, reply["missing"]);
  if (!reply.contains("error")) return reply.at("result");
  throw SqlFailure(place, reply["error"],
                   "Mend that, or merge without --engine. See also --engine-option and --scratch");
}

void install_engine(const std::string& name, bool json) {
  become_command({"sh", helper_file("install.sh"), name, engines_home(), json ? "json" : "text"});
}

}  // namespace starmerge
