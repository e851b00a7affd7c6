#include "qtilde/analysis/results/merge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "qtilde/analysis/results/finisher.hpp"
#include "qtilde/core/errors.hpp"

namespace qtilde {
namespace {

template <class Object>
ByPath<Object> raw_only(ByPath<Object> objects) {
  std::erase_if(objects, [](const auto& entry) { return !entry.first.starts_with("/RAW/"); });
  return objects;
}

template <class Object>
bool same_paths(const ByPath<Object>& a, const ByPath<Object>& b) {
  return std::ranges::equal(a, b, [](const auto& x, const auto& y) { return x.first == y.first; });
}

}  // namespace

void ResultsMerger::add(const Results& shard, const std::string& source) {
  ledger_.add({shard.version, shard.run, shard.events, shard.shards, shard.provenance}, source);
  Results raw{raw_only(shard.histograms),
              {},
              raw_only(shard.counters),
              shard.run,
              shard.events,
              shard.shards,
              shard.analyses,
              shard.version,
              shard.provenance};
  if (sum_.analyses.empty()) {
    sum_ = std::move(raw);
    return;
  }
  if (!same_paths(raw.histograms, sum_.histograms) || !same_paths(raw.counters, sum_.counters)) {
    throw InputError(
        fmt::format("{}: has other analyses or weights than the shards before it", source));
  }
  // Each job's weights hold its own early estimate of a filter's efficiency.
  const auto& [first, own] = std::tie(sum_.provenance.input, raw.provenance.input);
  const double factor = first && own ? first->kept_share / own->kept_share : 1;
  for (auto& [path, histogram] : raw.histograms) {
    if (!histogram.same_bins(sum_.histograms[path])) {
      throw InputError(
          fmt::format("{}: {} has other bins than in the shards before it; run every "
                      "shard with the same reference data",
                      source, path));
    }
    histogram.scale(factor);
    sum_.histograms[path] += histogram;
  }
  for (auto& [path, counter] : raw.counters) {
    counter.scale(factor);
    sum_.counters[path] += counter;
  }
  sum_.events += raw.events;
}

Results ResultsMerger::merged() const {
  Results results = sum_;
  results.shards = ledger_.jobs().at(0).shards;
  results.provenance = ledger_.provenance();
  results.run.cross_section = ledger_.cross_section();
  finish(results);
  return results;
}

}  // namespace qtilde
