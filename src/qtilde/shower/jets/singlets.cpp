#include "qtilde/shower/jets/singlets.hpp"

#include <algorithm>
#include <numeric>

#include "qtilde/core/pdg.hpp"

namespace qtilde {

Colour Singlets::root(Colour line) const {
  while (parents_[line] != line) line = parents_[line];
  return line;
}

void Singlets::join(Colour first, Colour second) {
  const auto [older, newer] = std::minmax({root(first), root(second)});
  parents_[newer] = older;
}

void Singlets::take_all(const Event& event) {
  partons_.resize(event.particles.size());
  std::size_t count = 0;
  for (Index i = 0; i < event.size(); ++i) {
    partons_[count] = i;
    count += static_cast<std::size_t>(event[i].status == Status::final) &
             static_cast<std::size_t>(is_coloured(event[i]));
  }
  starts_.assign(1, 0);
  if (count > 0) starts_.push_back(count);
}

void Singlets::find(const Event& event) {
  parents_.resize(event.last_colour + std::size_t{1});
  std::iota(parents_.begin() + first_colour_line, parents_.end(), first_colour_line);
  for (const Particle& particle : event.particles) {
    if (particle.status == Status::spacelike || particle.id == pdg::remnant) {
      for (const Colour line : {particle.colour, particle.anticolour}) join(0, line);
    } else if (is_octet(particle)) {
      join(particle.colour, particle.anticolour);
    }
  }
  members_.clear();
  for (Index i = 0; i < event.size(); ++i) {
    if (event[i].status != Status::final) continue;
    const Colour singlet = root(std::max(event[i].colour, event[i].anticolour));
    if (singlet != 0) members_.emplace_back(singlet, i);
  }
  if (!std::ranges::is_sorted(members_)) std::ranges::sort(members_);
  partons_.clear();
  starts_.clear();
  for (std::size_t k = 0; k < members_.size(); ++k) {
    if (k == 0 || members_[k].first != members_[k - 1].first) starts_.push_back(k);
    partons_.push_back(members_[k].second);
  }
  starts_.push_back(members_.size());
}

}  // namespace qtilde
