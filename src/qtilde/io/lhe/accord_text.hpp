// Events in memory take the way of a file's, so that they meet the same checks.
#pragma once

#include <cstdint>
#include <string>

#include "qtilde/io/lhe/accord.hpp"
#include "qtilde/io/lhe/reader.hpp"

namespace qtilde {

/// Writes a sample as a file would have it, with every digit. Throws InputError for text that would
/// end its tag.
class LheTextBuilder {
 public:
  explicit LheTextBuilder(const LheRun& run);

  void add(const LheEvent& event);
  /// Call it once.
  std::string finish();

 private:
  std::string text_;
  std::uint64_t events_ = 0;
};

/// Makes the event the only one of `block`, which may then point to it.
void put_in_block(const LheEvent& event, std::uint64_t number, LheBlock& block);

}  // namespace qtilde
