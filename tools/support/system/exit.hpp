#pragma once

namespace starmerge {

/// The program's exit codes. A command reports bad input by throwing a `Refusal`.
enum class Exit { ok = 0, broken = 1, bad_input = 2, no_verdict = 3, not_offered = 4 };

}  // namespace starmerge
