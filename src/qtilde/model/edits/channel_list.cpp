#include "qtilde/model/edits/channel_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

/// Empty if none is open. The products are the particle's, not the antiparticle's.
std::string likeliest_channels(std::vector<ListedChannel> channels, int id) {
  std::erase_if(channels, [&](const ListedChannel& one) { return !one.is_open(id); });
  std::ranges::stable_sort(channels, std::greater{}, &ListedChannel::weight);
  double sum = 0;
  for (const ListedChannel& channel : channels) sum += channel.weight;
  constexpr std::size_t most_shown = 5;
  std::vector<std::string> texts;
  for (const ListedChannel& channel : channels) {
    if (texts.size() == most_shown) {
      texts.push_back(fmt::format("and {} more", channels.size() - most_shown));
      break;
    }
    texts.push_back(names_of(channel.products));
    if (channels.size() > 1) texts.back() += fmt::format(" ({:.3g}%)", 100 * channel.weight / sum);
  }
  return join_list(texts, ", ");
}

}  // namespace

ChannelList::ChannelList(std::vector<ListedChannel> channels) : originals_(std::move(channels)) {
  for (std::size_t i = 0; i < originals_.size(); ++i) originals_[i].original = i;
  channels_ = originals_;
}

bool ChannelList::apply(const ParticleEdit& edit) {
  using enum ParticleEdit::Action;
  if (!edit.changes_channels()) return true;
  has_new_weights_ = has_new_weights_ || (edit.action != open && edit.action != only);
  if (edit.action == clear || edit.action == replace) channels_.clear();
  if (edit.adds_channel()) this->add(edit);
  if (edit.action == clear || edit.adds_channel()) return true;

  bool has_match = edit.channels.rule == ChannelSelection::Rule::every;
  for (ListedChannel& channel : channels_) {
    const bool is_last =
        edit.channels.rule == ChannelSelection::Rule::last && &channel == &channels_.back();
    if (!is_last && !edit.channels.holds_for(channel.products)) {
      if (edit.action == only) channel.open_for = OpenFor::neither;
      continue;
    }
    has_match = true;
    if (edit.action == weight) {
      channel.weight = edit.value.value_or(0);
    } else {
      channel.open_for = edit.open_for;
    }
  }
  return has_match;
}

void ChannelList::add(const ParticleEdit& edit) {
  ListedChannel& channel = channels_.emplace_back();
  channel.products = edit.channels.ids;
  const auto same = std::ranges::find_if(originals_, [&](const ListedChannel& one) {
    return std::ranges::is_permutation(one.products, channel.products);
  });
  const bool is_known = same != originals_.end();
  if (!is_known && !edit.value)
    throw InputError(subject_of(edit) + " has no usual weight, as our table lacks it. Give one.");
  channel.weight = edit.value ? *edit.value : same->weight;
  if (is_known && !edit.is_flat) channel.original = same->original;
}

Warning ChannelList::describe(int id) const {
  const std::string name = names_of(std::array{id});
  const std::string own = likeliest_channels(channels_, id);
  const std::string anti = likeliest_channels(channels_, -id);
  const std::string text = name + (own.empty() ? " stays undecayed" : " decays to " + own);
  if (anti == own) return text + '.';
  return text + (anti.empty() ? "; its antiparticle stays undecayed."
                              : "; its antiparticle to the conjugates of " + anti + '.');
}

Warning warning_of_no_match(const ParticleEdit& edit) {
  return "warning: " + subject_of(edit) + " matches no channel of our table.";
}

std::vector<int> with_edited_channels(std::span<const ParticleEdit> edits) {
  std::vector<int> ids;
  for (const ParticleEdit& edit : edits) {
    if (edit.changes_channels() && std::ranges::count(ids, edit.id) == 0) ids.push_back(edit.id);
  }
  return ids;
}

}  // namespace qtilde
