#pragma once

#include <string>
#include <string_view>

namespace starmerge {

/// Whether the text has a part that could be a password or a token: all that looks like an address
/// or a connection string, of any scheme and however malformed, unless it plainly has none.
bool may_hold_secret(std::string_view text);

/// The text with `***` in place of all from that part on, since nothing tells where a secret ends.
std::string masked(std::string_view text);

/// Whether it starts with a scheme, as `s3://` and `jdbc:postgresql://`, or may hold a secret.
bool looks_like_address(std::string_view text);

}  // namespace starmerge
