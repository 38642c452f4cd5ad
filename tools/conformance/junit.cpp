#include "tools/conformance/junit.hpp"

#include <map>

#include <fmt/format.h>

#include "tools/reports/pages/markup.hpp"
#include "tools/reports/terminal/terminal_reports.hpp"

namespace starmerge {

std::string to_junit(const std::vector<Fixture>& fixtures, const std::vector<Judgement>& results,
                     const std::vector<std::string>& known_failures) {
  std::map<std::string, std::size_t> counts;
  std::string cases;
  for (std::size_t i = 0; i < fixtures.size(); ++i) {
    const Judgement& result = results[i];
    cases += fmt::format(R"(  <testcase classname="starmerge" name="{}">)",
                         escape_markup(fixtures[i].id));
    if (result.status != CaseStatus::passed) {
      std::string tag = result.status == CaseStatus::failed ? "failure" : "error";
      if (!result.is_bad() || matches_any(known_failures, fixtures[i].id)) tag = "skipped";
      ++counts[tag];
      const std::string text = result.is_bad() ? format_counterexample(result.counterexample) : "";
      cases += fmt::format(R"(<{0} message="{1}">{2}</{0}>)", tag, escape_markup(result.reason),
                           escape_markup_lines(text));
    }
    cases += "</testcase>\n";
  }
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuite name="starmerge" tests="{}" failures="{}" errors="{}" skipped="{}">
{}</testsuite>
)",
                     fixtures.size(), counts["failure"], counts["error"], counts["skipped"], cases);
}

}  // namespace starmerge
