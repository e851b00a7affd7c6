#include "qtilde/hard/ee_bosons/joint_decays.hpp"

#include <vector>

namespace qtilde::ee_bosons {

JointDecays::JointDecays(const HardRequest& request) : boson_(pdg::z_boson, request) {
  const ResonanceChannels channels(request.resonances);
  for (const auto& first : channels.list(pdg::z_boson)) {
    for (const auto& second : channels.list(pdg::z_boson)) {
      allowed_[static_cast<std::size_t>(first.first[0])]
              [static_cast<std::size_t>(second.first[0])] =
                  channels.go_together({pdg::z_boson, pdg::z_boson}, {first.first, second.first});
    }
  }
}

template <class Visit>
double JointDecays::for_each_pair(std::array<double, 2> mass2, Chirality electron,
                                  const Visit& visit) const {
  const std::vector<VirtualBoson::Decay> seconds = boson_.decays(pdg::electron, electron, mass2[1]);
  double all = 0;
  for (const VirtualBoson::Decay& first : boson_.decays(pdg::electron, electron, mass2[0])) {
    const auto& partners = allowed_[static_cast<std::size_t>(first.products[0])];
    for (const VirtualBoson::Decay& second : seconds) {
      all += first.rate * second.rate;
      if (partners[static_cast<std::size_t>(second.products[0])]) visit(first, second);
    }
  }
  return all;
}

double JointDecays::allowed_fraction(std::array<double, 2> mass2, Chirality electron) const {
  double allowed = 0;
  const double all = for_each_pair(mass2, electron, [&](const auto& first, const auto& second) {
    allowed += first.rate * second.rate;
  });
  return all > 0 ? allowed / all : 0;
}

std::array<VirtualBoson::Decay, 2> JointDecays::draw(std::array<double, 2> mass2,
                                                     Chirality electron, Random& random) const {
  std::array<VirtualBoson::Decay, 2> drawn{};
  double sum = 0;
  for_each_pair(mass2, electron, [&](const auto& first, const auto& second) {
    const double rate = first.rate * second.rate;
    sum += rate;
    if (random.flat() * sum <= rate) drawn = {first, second};
  });
  return drawn;
}

}  // namespace qtilde::ee_bosons
