#include <fmt/format.h>

#include "tools/conformance/runs.hpp"
#include "tools/report/json/json_reports.hpp"
#include "tools/report/pages/html.hpp"
#include "tools/report/pages/pages.hpp"
#include "tools/support/system/files.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {

Exit run_scorecard(const ScorecardRequest& request, bool json) {
  std::vector<Scorecard> cards;
  cards.reserve(request.results.size());
  for (const std::string& file : request.results) cards.push_back(read_scorecard(file));
  if (std::filesystem::exists(request.output) &&
      !file_starts_with(request.output, page_start(scorecard_page_kind))) {
    throw Refusal(request.output, "it is not an earlier scorecard",
                  "Give -o another name, or move the file");
  }
  prepare_to_write(request.output);
  write_file(request.output, scorecard_page(cards));
  fmt::print("{}", json ? format_json({{"page", request.output}})
                        : "Scorecard: " + printable(request.output) + "\n");
  return Exit::ok;
}

}  // namespace starmerge
