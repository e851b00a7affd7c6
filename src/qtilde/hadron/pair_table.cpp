#include "qtilde/hadron/pair_table.hpp"

#include <algorithm>
#include <cmath>

#include "qtilde/core/errors.hpp"

namespace qtilde {

HadronPairTable::HadronPairTable(const std::vector<Channel>& channels) {
  if (channels.empty()) return;
  if (channels.size() > std::numeric_limits<std::uint16_t>::max()) {
    throw Error("the particle table gives a cluster over 65535 decay channels");
  }
  entries_.reserve(channels.size());
  for (const Channel& channel : channels) {
    constexpr double round_up = 1 + 0x1p-23;
    entries_.push_back({static_cast<float>(channel.weight),
                        static_cast<float>((channel.first_mass + channel.second_mass) * round_up),
                        static_cast<float>(std::abs(channel.first_mass - channel.second_mass)),
                        channel.hadrons});
  }
  std::ranges::stable_sort(entries_, {}, &Entry::sum);
  double total = 0;
  for (Entry& entry : entries_) {
    total += entry.cumulative;
    entry.cumulative = static_cast<float>(total);
  }
  threshold_ = entries_.front().sum;
  fill_guide();
  fill_bins();
}

void HadronPairTable::fill_guide() {
  // The indexed search of Chen and Asau (Devroye, Non-Uniform Random Variate Generation, III.2.4).
  const std::size_t cells = 4 * entries_.size();
  guides_per_weight_ = static_cast<float>(cells) / entries_.back().cumulative;
  guide_.resize(cells + 2);
  std::size_t cell = 0;
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    const auto last = static_cast<std::size_t>(entries_[i].cumulative * guides_per_weight_);
    for (; cell <= last; ++cell) guide_[cell] = static_cast<std::uint16_t>(i);
  }
}

void HadronPairTable::fill_bins() {
  // A channel can have the largest p* only if its masses differ less than in all lighter ones.
  std::vector<Entry> fastest{entries_.front()};
  for (const Entry& entry : entries_) {
    if (entry.difference < fastest.back().difference) fastest.push_back(entry);
  }
  constexpr double margin = 0.5;  // GeV beyond the last threshold
  bins_per_gev_ = bin_count / (entries_.back().sum + margin - threshold_);
  bins_.reserve(bin_count + 1);
  std::size_t open = 1;
  for (std::int64_t bin = 1; bin <= bin_count; ++bin) {
    // The bounded ratio rises with the mass for every channel, so the bin's upper edge sets it.
    const double edge = threshold_ + static_cast<double>(bin) / bins_per_gev_;
    while (open < entries_.size() && entries_[open].sum <= edge) ++open;
    double largest = 0;
    for (const Entry& entry : fastest) largest = std::max(largest, entry.kallen(edge));
    bins_.push_back(
        {entries_[open - 1].cumulative,
         static_cast<float>(largest / (square(edge) * (square(edge) - square(threshold_))))});
  }
  bins_.push_back({entries_.back().cumulative, 1});
}

}  // namespace qtilde
