// Three colour lines become a baryon's and an antibaryon's cluster, after Gieseke, Kirchgaeßer and
// Plätzer (arXiv:1710.10906; docs/underlying-event.md#baryons-and-strangeness).
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "qtilde/core/event.hpp"
#include "qtilde/core/random.hpp"
#include "qtilde/hadron/colour_lines.hpp"
#include "qtilde/hadron/constituents.hpp"
#include "qtilde/underlying/surroundings.hpp"

namespace qtilde {

/// One thread's means to reconnect.
class BaryonReconnection {
 public:
  /// Partners have the same place in the two lists, which must be in the order of rapidity. The
  /// diquarks are added to the event, each as the child of two quarks.
  void reconnect(Event& event, std::vector<Constituent>& triplets,
                 std::vector<Constituent>& antitriplets, const Surroundings& surroundings,
                 QuickRandom& random, const ColourLines& lines);

 private:
  enum class Kind : std::uint8_t { light, heavy_quark, heavy_antiquark, spared, used };
  using Triple = std::array<std::size_t, 3>;

  void classify(const Event& event, std::span<const Constituent> triplets,
                std::span<const Constituent> antitriplets, const ColourLines& lines);
  /// The line and its two nearest light ones. `origin` is its own.
  std::optional<Triple> neighbours(std::size_t visitor, std::int32_t origin,
                                   const ColourLines& lines);

  Queue<Kind> kinds_;
  Queue<std::int32_t> light_origins_;  ///< negative for a line that is not light
  Queue<std::uint32_t> visitors_;
  Queue<float> distances_;
};

}  // namespace qtilde
