// Prints the rows of tests/reference/event-histograms.tsv: event_histograms EVENTS RUN...
#include "generator/event_histograms.hpp"

#include <fmt/format.h>

#include <cstdio>
#include <exception>

int main(int count, char** words) try {
  // With fewer entries than this, an error means little.
  constexpr double least_entries = 200;
  for (int i = 2; i < count; ++i) {
    const qtilde::test::EventHistograms histograms(words[i], std::stoull(words[1]));
    for (const auto& [key, bin] : histograms.bins()) {
      if (bin.mean * bin.mean < least_entries * bin.error * bin.error) continue;
      fmt::print("{}\t{}\t{}\t{:.6g}\t{:.3g}\n", words[i], key.first, key.second, bin.mean,
                 bin.error);
    }
  }
} catch (const std::exception& error) {
  std::puts(error.what());
  return 1;
}
