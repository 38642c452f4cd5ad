#include "tools/report/junit.hpp"

#include <cctype>

#include <fmt/format.h>

#include "tools/report/pages/html.hpp"
#include "tools/report/terminal/terminal_reports.hpp"

namespace starmerge {
namespace {

/// CI servers take names for one test that differ only in case or in punctuation.
std::string as_ci_sees(std::string name) {
  for (char& c : name) {
    const auto byte = static_cast<unsigned char>(c);
    c = std::isalnum(byte) != 0 ? static_cast<char>(std::tolower(byte)) : '_';
  }
  return name;
}

std::string outcome_xml(const ScoredCase& one) {
  if (one.status == CaseStatus::passed) return {};
  std::string tag = one.status == CaseStatus::failed ? "failure" : "error";
  if (!one.is_bad() || one.is_known) tag = "skipped";
  const std::string text = one.is_bad() ? format_counterexample(one.counterexample) : "";
  return fmt::format(R"(<{0} message="{1}">{2}</{0}>)", tag, escape_markup(one.reason),
                     escape_markup_lines(text));
}

}  // namespace

std::string to_junit(const Scorecard& card, const std::string& name) {
  const std::string suite = escape_markup(name.empty() ? "starmerge" : "starmerge." + name);
  std::set<std::string> taken;
  std::string cases;
  for (const ScoredCase& one : card.cases) {
    std::string test = one.id;
    for (int n = 2; !taken.insert(as_ci_sees(test)).second; ++n) {
      test = fmt::format("{} ({})", one.id, n);
    }
    cases += fmt::format("  <testcase classname=\"{}\" name=\"{}\">{}</testcase>\n", suite,
                         escape_markup(test), outcome_xml(one));
  }
  const CaseCounts counts = card.counts();
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuite name="{}" tests="{}" failures="{}" errors="{}" skipped="{}">
{}</testsuite>
)",
                     suite, counts.total, counts.of(CaseStatus::failed),
                     counts.of(CaseStatus::crashed) + counts.of(CaseStatus::timed_out),
                     counts.of(CaseStatus::skipped) + counts.known_failures, cases);
}

}  // namespace starmerge
