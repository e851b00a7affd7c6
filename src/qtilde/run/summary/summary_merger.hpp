#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "qtilde/analysis/results/shard_ledger.hpp"
#include "qtilde/run/threads/totals.hpp"

namespace qtilde {

/// Joins the JSON summaries of shards and jobs into that of one run. The times are added up, and
/// the thread count is the largest.
class SummaryMerger {
 public:
  static constexpr std::size_t max_size = std::size_t{16} << 20;

  /// Throws an InputError that names `source`.
  void add(std::string_view text, const std::string& source);
  std::string merged() const;
  const ShardLedger& ledger() const { return ledger_; }

 private:
  ShardLedger ledger_;
  std::string first_;
  std::vector<std::string> weight_names_;
  Totals totals_;
  double kept_share_ = 1;
  double seconds_ = 0;
  double setup_seconds_ = 0;
  unsigned threads_ = 0;
};

}  // namespace qtilde
