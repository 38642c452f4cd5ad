#include "tools/report/report_folder.hpp"

#include <fmt/format.h>

#include "tools/report/json/json_reports.hpp"
#include "tools/report/pages/html.hpp"
#include "tools/report/pages/pages.hpp"
#include "tools/support/system/files.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

// One of a report's two files, and how ours starts.
struct ReportFile {
  std::filesystem::path path;
  std::string start;

  bool is_there() const {
    std::error_code ignored;
    return exists(std::filesystem::symlink_status(path, ignored));
  }

  bool is_ours() const {
    std::error_code ignored;
    return !is_symlink(path, ignored) && file_starts_with(path, start);
  }

  bool is_among(const std::vector<std::filesystem::path>& inputs) const {
    return std::ranges::any_of(inputs, [&](const auto& input) {
      std::error_code ignored;
      return equivalent(path, input, ignored);
    });
  }

  void remove_if_stale(const std::vector<std::filesystem::path>& inputs) const {
    if (!is_ours() || is_among(inputs)) return;
    std::error_code error;
    std::filesystem::remove(path, error);
    if (error) throw unwritable(path, error.value());
  }
};

ReportFile page_in(const std::filesystem::path& folder) {
  return {folder / "report.html", page_start(counterexample_page_kind)};
}

ReportFile fixture_in(const std::filesystem::path& folder) {
  return {folder / "counterexample.json",
          "{\n  \"format\": 1,\n  \"about\": \"" + std::string(fixture_signature)};
}

}  // namespace

void require_report_folder(const std::filesystem::path& folder) {
  if (folder.empty()) throw Refusal("--report", "the name is empty", "Name a folder");
  std::filesystem::path nearest = absolute(folder);
  while (!ReportFile{nearest, {}}.is_there()) nearest = nearest.parent_path();
  if (std::error_code ignored; !is_directory(nearest, ignored)) {
    throw Refusal(folder.string(), "'" + nearest.filename().string() + "' is not a folder",
                  "Give --report a folder, or a name that is free");
  }
  require_writable(nearest, folder);
  for (const ReportFile& file : {page_in(folder), fixture_in(folder)}) {
    if (!file.is_there() || file.is_ours()) continue;
    throw Refusal(file.path.string(), "it is not from an earlier counterexample report",
                  "Give --report another folder, or move the file");
  }
}

ReportFiles write_report(const std::filesystem::path& folder,
                         const std::vector<Counterexample>& counterexamples,
                         const std::vector<std::filesystem::path>& inputs) {
  require_report_folder(folder);
  create_folder(folder);
  ReportFiles files{page_in(folder).path, {}};
  const ReportFile fixture = fixture_in(folder);
  if (!counterexamples.empty() && fits_in_fixture(counterexamples.front()) &&
      !fixture.is_among(inputs)) {
    write_file(fixture.path, format_json(to_fixture(counterexamples.front())));
    files.fixture = fixture.path;
  } else {
    fixture.remove_if_stale(inputs);
  }
  write_file(files.page, counterexample_page(counterexamples, files.fixture.has_value()));
  return files;
}

void clear_report(const std::filesystem::path& folder,
                  const std::vector<std::filesystem::path>& inputs) {
  if (folder.empty()) return;
  page_in(folder).remove_if_stale(inputs);
  fixture_in(folder).remove_if_stale(inputs);
}

void deliver_report(const std::string& folder, const std::vector<Counterexample>& failures,
                    const std::vector<std::filesystem::path>& inputs, bool json) {
  if (folder.empty()) return;
  if (failures.empty()) return clear_report(folder, inputs);
  const ReportFiles files = write_report(folder, failures, inputs);
  fmt::print(json ? stderr : stdout, "Report: {}\n", printable(files.page.string()));
}

}  // namespace starmerge
