// The channels of one particle while edits act on them (docs/particle-edits.md#edits).
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "qtilde/core/errors.hpp"
#include "qtilde/model/edits/particle_edit.hpp"

namespace qtilde {

struct ListedChannel {
  double weight = 0;
  std::vector<int> products{};
  OpenFor open_for = OpenFor::both;
  /// The place of the channel that it stands for, in the table before any edit.
  std::optional<std::size_t> original{};

  /// `id` is the parent's, with its sign.
  bool is_open(int id) const {
    return weight > 0 && (open_for == OpenFor::both ||
                          open_for == (id > 0 ? OpenFor::particle : OpenFor::antiparticle));
  }
};

class ChannelList {
 public:
  explicit ChannelList(std::vector<ListedChannel> channels);

  /// Returns false if the edit selects no channel. One of a mass or lifetime changes nothing.
  bool apply(const ParticleEdit& edit);

  std::vector<ListedChannel>& channels() { return channels_; }
  const std::vector<ListedChannel>& channels() const { return channels_; }
  /// Whether an edit has done more than open and close channels.
  bool has_new_weights() const { return has_new_weights_; }

  /// Names the likeliest open channels of the particle, and of the antiparticle if those differ.
  Warning describe(int id) const;

 private:
  void add(const ParticleEdit& edit);

  std::vector<ListedChannel> originals_;
  std::vector<ListedChannel> channels_;
  bool has_new_weights_ = false;
};

/// For an edit that selects no channel.
Warning warning_of_no_match(const ParticleEdit& edit);

/// The PDG numbers of the particles whose channels the edits change, each once.
std::vector<int> with_edited_channels(std::span<const ParticleEdit> edits);

}  // namespace qtilde
