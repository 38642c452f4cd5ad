#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "invariants/violation.hpp"
#include "model/dictionary.hpp"
#include "model/options.hpp"
#include "tools/files/json.hpp"

namespace starmerge {

/// A failure to show. One that has no inputs needs only a title and a detail.
struct Counterexample {
  std::string title{};
  /// Spells the cells of all four warehouses. Null when there are no inputs.
  std::shared_ptr<const Dictionary> dictionary{};
  Warehouse<Code> left{};
  Warehouse<Code> right{};
  Options options{};
  std::optional<Warehouse<Code>> expected{};
  /// The result under test, which witnesses call `Side::merged`.
  std::optional<Warehouse<Code>> actual{};
  /// The right answer is a refusal.
  bool refused = false;
  Violations violations{};
  /// What else happened: a crash, its standard error, a time-out. It may have several lines.
  std::string detail{};
  /// A command that shows the failure again.
  std::string replay{};
};

/// A few lines for a terminal, each ended: the title, the broken laws with their first witnesses,
/// the detail and the replay command.
std::string format_counterexample(const Counterexample& counterexample);

/// For `--json`: `title`, `violations` with their witnesses' keys and values, and any `refused`,
/// `detail` and `replay`. It holds no tables.
Json to_json(const Counterexample& counterexample);

/// Whether there are inputs, with few enough cells to be saved as a fixture.
bool fits_in_fixture(const Counterexample& counterexample);

/// How the `about` of a saved fixture starts, which tells it from a file of the user's.
inline constexpr std::string_view fixture_signature = "Saved by starmerge: ";

/// The case as a fixture, which `conform` can run. Needs inputs.
Json to_fixture(const Counterexample& counterexample);

/// Refuses, before a long run, a `--report` folder that cannot be written, or whose report.html or
/// counterexample.json is not from an earlier report. Leaves nothing behind.
void require_report_folder(const std::filesystem::path& folder);

struct ReportFiles {
  std::filesystem::path page;
  std::optional<std::filesystem::path> fixture;
};

/// Writes report.html for one counterexample or more, and counterexample.json for the first if it
/// fits. A counterexample.json that is among the run's `inputs` is left as it is.
ReportFiles write_report(const std::filesystem::path& folder,
                         const std::vector<Counterexample>& counterexamples,
                         const std::vector<std::filesystem::path>& inputs = {});

/// For a run that passed: removes the files of an earlier report, but for the run's `inputs`.
void clear_report(const std::filesystem::path& folder,
                  const std::vector<std::filesystem::path>& inputs = {});

}  // namespace starmerge
