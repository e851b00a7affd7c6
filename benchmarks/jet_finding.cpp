// Finds the jets of the same events with qtilde and with FastJet, and compares them and the times.
//
//     jet_finding EVENTS PILEUP [anti-kt|kt|cambridge]
#include <fmt/format.h>

#include <ctime>
#include <fastjet/ClusterSequence.hh>
#include <iostream>
#include <set>

#include "qtilde/generator/generator.hpp"
#include "qtilde/io/events/crossing.hpp"
#include "qtilde/settings/access.hpp"

namespace {

using namespace qtilde;
using Jets = std::set<std::set<int>>;

constexpr double radius = 0.4;
constexpr double least_pt = 5;

Jets our_jets(const std::vector<Vec4>& momenta, JetAlgorithm algorithm, Clustering& clustering) {
  Jets jets;
  for (clustering.start(momenta, algorithm, radius); clustering.remaining() > 0;) {
    const std::optional<Index> jet = clustering.step();
    if (!jet || clustering.momentum(*jet).pt() < least_pt) continue;
    std::set<int> members;
    clustering.for_each_constituent(*jet, [&](Index i) { members.insert(i); });
    jets.insert(std::move(members));
  }
  return jets;
}

Jets fastjet_jets(const std::vector<Vec4>& momenta, JetAlgorithm algorithm) {
  std::vector<fastjet::PseudoJet> inputs;
  inputs.reserve(momenta.size());
  for (int i = 0; const Vec4& p : momenta)
    inputs.emplace_back(p.x, p.y, p.z, p.e).set_user_index(i++);
  constexpr std::array algorithms{fastjet::antikt_algorithm, fastjet::kt_algorithm,
                                  fastjet::cambridge_algorithm};
  const fastjet::ClusterSequence sequence(
      inputs, fastjet::JetDefinition(algorithms.at(static_cast<std::size_t>(algorithm)), radius));
  Jets jets;
  for (const fastjet::PseudoJet& jet : sequence.inclusive_jets(least_pt)) {
    std::set<int> members;
    for (const fastjet::PseudoJet& one : jet.constituents()) members.insert(one.user_index());
    jets.insert(std::move(members));
  }
  return jets;
}

template <class Find>
Jets timed(double& seconds, const Find& find) {
  const std::clock_t start = std::clock();
  Jets jets = find();
  seconds += static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  return jets;
}

}  // namespace

int main(int count, char** words) try {
  if (count < 3)
    throw std::invalid_argument("usage: jet_finding EVENTS PILEUP [anti-kt|kt|cambridge]");
  const Settings settings = from_card(
      fmt::format("process = jets\npt_range = 100:\nevents = {}\npileup = {}\njets.algorithm = {}",
                  words[1], words[2], count > 3 ? words[3] : "anti-kt"));
  fastjet::ClusterSequence::set_fastjet_banner_stream(&std::cerr);
  const Generator generator(settings);
  Generator::Workspace workspace;
  Crossing crossing;
  Clustering clustering;
  std::array<double, 2> seconds{};
  double particles = 0;
  int different = 0;
  for (std::uint64_t number = 0; number < settings.run.events; ++number) {
    generator.generate(number, number + 1, crossing, workspace);
    std::vector<Vec4> momenta;
    for (std::size_t k = 0; k < crossing.collisions(); ++k) {
      for (const Particle& particle : crossing.collision(k).particles) {
        if (particle.status == Status::final) momenta.push_back(particle.p);
      }
    }
    particles += static_cast<double>(momenta.size());
    const Jets ours =
        timed(seconds[0], [&] { return our_jets(momenta, settings.jets.algorithm, clustering); });
    const Jets theirs =
        timed(seconds[1], [&] { return fastjet_jets(momenta, settings.jets.algorithm); });
    different += ours != theirs ? 1 : 0;
  }
  const auto events = static_cast<double>(settings.run.events);
  fmt::print(
      "{:.0f} particles: qtilde {:.0f} µs, FastJet {:.0f} µs, ratio {:.2f}; {} events differ\n",
      particles / events, 1e6 * seconds[0] / events, 1e6 * seconds[1] / events,
      seconds[1] / seconds[0], different);
  return different > 0 ? 1 : 0;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 2;
}
