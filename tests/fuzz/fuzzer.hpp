// What every fuzzer shares: an input may be refused with an InputError, and in no other way.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#include "qtilde/core/errors.hpp"

namespace qtilde {

/// Each fuzzer defines this.
void fuzz(std::string_view input);

inline void require(bool holds, const char* claim) {
  if (holds) return;
  std::fprintf(stderr, "not true: %s\n", claim);
  std::abort();
}

}  // namespace qtilde

// NOLINTNEXTLINE(misc-definitions-in-headers): a fuzzer has one source file
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  try {
    qtilde::fuzz({reinterpret_cast<const char*>(bytes), size});
  } catch (const qtilde::InputError& error) {
    qtilde::require(*error.what() != '\0', "a refusal has a message");
  }
  return 0;
}
