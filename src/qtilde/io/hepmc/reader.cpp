#include "qtilde/io/hepmc/reader.hpp"

#include <HepMC3/GenEvent.h>
#include <HepMC3/GenParticle.h>
#include <HepMC3/GenVertex.h>
#include <HepMC3/ReaderAscii.h>
#include <HepMC3/ReaderAsciiHepMC2.h>
#include <HepMC3/Setup.h>
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <sstream>
#include <utility>

#include "qtilde/analysis/observables/projections.hpp"
#include "qtilde/analysis/results/results.hpp"
#include "qtilde/io/events/weight_names.hpp"
#include "qtilde/io/hepmc/nominal_weight.hpp"

namespace qtilde {
namespace {

template <class Reader>
bool read_graph(const std::string& text, HepMC3::GenEvent& graph) {
  // Our message names the line; the library's would go to standard output.
  HepMC3::Setup::set_print_errors(false);
  HepMC3::Setup::set_print_warnings(false);
  HepMC3::Setup::set_debug_level(0);
  std::istringstream stream(text);
  Reader reader(stream);
  return reader.read_event(graph) && !graph.particles().empty();
}

/// The places of the two beams: the particles of status 4, or else those without parents.
std::vector<std::size_t> find_beams(const HepMC3::GenEvent& graph) {
  std::vector<std::size_t> marked;
  std::vector<std::size_t> orphans;
  const auto& particles = graph.particles();
  for (std::size_t i = 0; i < particles.size(); ++i) {
    const auto vertex = particles[i]->production_vertex();
    if (particles[i]->status() == 4) marked.push_back(i);
    if (!vertex || vertex->particles_in().empty()) orphans.push_back(i);
  }
  std::vector<std::size_t> beams = marked.size() == 2 ? marked : orphans;
  if (beams.size() == 2 &&
      particles[beams[0]]->momentum().pz() < particles[beams[1]]->momentum().pz()) {
    std::swap(beams[0], beams[1]);
  }
  return beams;
}

/// The two mothers of a vertex's particles. Further parents hang on a chain of links.
std::pair<Index, Index> join_parents(const HepMC3::GenVertex& vertex,
                                     const std::vector<Index>& places, Event& event) {
  std::pair mothers{no_particle, no_particle};
  for (const auto& parent : vertex.particles_in()) {
    if (mothers.second != no_particle) {
      mothers.first = event.add(
          {.status = mother_link, .mother = mothers.first, .second_mother = mothers.second});
    }
    const Index place = places.at(static_cast<std::size_t>(parent->id() - 1));
    (mothers.first == no_particle ? mothers.first : mothers.second) = place;
  }
  return mothers;
}

void convert(const HepMC3::GenEvent& graph, const std::vector<std::size_t>& beams, double to_gev,
             Event& event) {
  const auto& particles = graph.particles();
  std::vector<Index> places;
  places.reserve(particles.size());
  Index next = 2;
  for (std::size_t i = 0; i < particles.size(); ++i) {
    places.push_back(i == beams[0] ? 0 : (i == beams[1] ? 1 : next++));
  }
  event.particles.resize(particles.size());
  for (std::size_t i = 0; i < particles.size(); ++i) {
    const HepMC3::FourVector& p = particles[i]->momentum();
    const int status = places[i] < 2 ? 4 : particles[i]->status();
    const bool standard = status == 1 || status == 2 || status == 4;
    event[places[i]] = {.p = to_gev * Vec4{p.px(), p.py(), p.pz(), p.e()},
                        .mass = to_gev * particles[i]->generated_mass(),
                        .id = particles[i]->pid(),
                        .status = standard ? static_cast<Status>(status) : Status::outgoing};
  }
  for (const auto& vertex : graph.vertices()) {
    const auto [first, last] = join_parents(*vertex, places, event);
    for (const auto& child : vertex->particles_out()) {
      Particle& particle = event[places.at(static_cast<std::size_t>(child->id() - 1))];
      particle.mother = first;
      particle.second_mother = last;
    }
  }
}

}  // namespace

void HepmcReader::choose_weights() {
  const HepmcRecord& record = scanner_.record();
  names_ = record.weight_names;
  std::vector<std::string> names = names_;
  while (names.size() < std::max<std::size_t>(1, record.weights.size())) {
    names.push_back(std::to_string(names.size()));
  }
  const auto [nominal, note] = find_nominal_weight(names, options_.nominal_weight);
  if (!note.empty() && options_.warn) options_.warn(note);
  columns_.assign(1, nominal);
  std::vector<std::string> varied;
  std::map<std::string, std::size_t> column_of;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i == columns_[0]) continue;
    std::string name = legal_weight_name(names[i]);
    while (name.empty() || column_of.contains(name)) name += fmt::format("_{}", i);
    column_of[name] = i;
    varied.push_back(name);
  }
  run_.weight_groups = guess_weight_groups(varied);
  for (const WeightGroup& group : run_.weight_groups) {
    for (const std::string& name : group.weights) columns_.push_back(column_of[name]);
  }
}

void HepmcReader::take_weights(Event& event) {
  const HepmcRecord& record = scanner_.record();
  if (events_ == 0) choose_weights();
  const std::size_t count = std::max<std::size_t>(1, record.weights.size());
  if (count != columns_.size() || (count > 1 && record.weight_names != names_)) {
    scanner_.fail_event("this event has other weights than the first; analyse the parts apart");
  }
  event.info.weight = record.weights.empty() ? 1 : record.weights[columns_[0]];
  for (std::size_t i = 1; i < count; ++i) event.variations.push_back(record.weights[columns_[i]]);
  if (std::exchange(listing_, record.listing) != record.listing) {
    run_.cross_section = {};
    run_.card = record.card;
  }
  if (const auto& given = record.cross_sections; !given.empty()) {
    run_.cross_section = given[given.size() == count ? columns_[0] : 0];
  }
}

bool HepmcReader::next(Event& event) {
  if (!scanner_.next()) return false;
  const HepmcRecord& record = scanner_.record();
  event.clear();
  take_weights(event);
  event.info.number = events_++;
  HepMC3::GenEvent graph;
  try {
    const bool read = record.version == HepmcVersion::three
                          ? read_graph<HepMC3::ReaderAscii>(record.graph, graph)
                          : read_graph<HepMC3::ReaderAsciiHepMC2>(record.graph, graph);
    if (!read) scanner_.fail_event("the particles and vertices of this event do not fit together");
    const auto beams = find_beams(graph);
    if (beams.size() != 2) scanner_.fail_event("this event needs two beams, of status 4");
    convert(graph, beams, record.to_gev, event);
  } catch (const std::logic_error& error) {
    scanner_.fail_event(fmt::format("the graph of this event is damaged: {}", error.what()));
  }
  run_.beam1 = event.beam(0).id;
  run_.beam2 = event.beam(1).id;
  run_.energy = (event.beam(0).p + event.beam(1).p).m();
  constexpr double max_energy = 1e9;  // GeV
  if (!(run_.energy > 0 && run_.energy < max_energy)) {
    scanner_.fail_event(fmt::format("the beams of this event have √s = {:g} GeV", run_.energy));
  }
  return true;
}

}  // namespace qtilde
