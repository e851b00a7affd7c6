// The JSON summaries of shards, parted by a zero byte.
#include <algorithm>

#include "fuzzer.hpp"
#include "qtilde/run/summary/summary_merger.hpp"

void qtilde::fuzz(std::string_view input) {
  SummaryMerger merger;
  do {
    const std::string_view summary = input.substr(0, input.find('\0'));
    merger.add(summary, "input");
    input.remove_prefix(std::min(summary.size() + 1, input.size()));
  } while (!input.empty());
  merger.ledger().missing();
  merger.merged();
}
