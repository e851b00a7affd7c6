// Pythia's channels in terms of ours (docs/pythia.md#decays).
#pragma once

#include <span>
#include <vector>

namespace qtilde::pythia {

/// Of a Z or W⁺, in the order of Pythia's table. Throws InputError if it has no such channel.
std::vector<int> products_by_index(int boson, int index);

/// Whether the Standard Model gives this channel to a top quark, W⁺, Z or Higgs boson.
bool is_usual_channel(int resonance, std::span<const int> products);

/// With the lightest hadron of their flavours in the place of two partons. Throws InputError for
/// any other partons.
std::vector<int> with_partons_joined(std::vector<int> products);

}  // namespace qtilde::pythia
