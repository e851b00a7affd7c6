#include <HepMC3/Attribute.h>
#include <HepMC3/GenParticle.h>
#include <HepMC3/GenVertex.h>

#include <string>
#include <utility>
#include <vector>

#include "qtilde/core/version.hpp"
#include "qtilde/hepmc3.hpp"
#include "qtilde/io/events/weight_names.hpp"
#include "qtilde/io/hepmc/card_attribute.hpp"
#include "qtilde/io/hepmc/final_state.hpp"

namespace qtilde {
namespace {

HepMC3::FourVector to_four_vector(const Vec4& v) { return {v.x, v.y, v.z, v.e}; }

HepMC3::GenParticlePtr to_particle(const Particle& particle) {
  return std::make_shared<HepMC3::GenParticle>(
      HepMC3::GenParticleData{.pid = particle.id,
                              .status = static_cast<int>(particle.status),
                              .is_mass_set = true,
                              .mass = particle.mass,
                              .momentum = to_four_vector(particle.p)});
}

// A particle joins the event through its vertex. Alone, the library would file it under the root
// vertex and take it out again, each time with a search through all that is there.
void add_history(const Event& event, HepMC3::GenEvent& out) {
  const auto made = [&](Index i) -> auto& { return out.particles()[static_cast<std::size_t>(i)]; };
  HepMC3::GenVertexPtr vertex;
  for (Index i = 0; i < event.size(); ++i) {
    const Particle& child = event[i];
    if (child.mother == no_particle) {
      out.add_particle(to_particle(child));
      continue;
    }
    if (child.mother != event[i - 1].mother) vertex = made(child.mother)->end_vertex();
    if (!vertex) {
      const Vec4& position = event.positions[static_cast<std::size_t>(child.origin)];
      vertex = std::make_shared<HepMC3::GenVertex>(to_four_vector(position));
      out.add_vertex(vertex);
      vertex->add_particle_in(made(child.mother));
      if (child.second_mother != no_particle) vertex->add_particle_in(made(child.second_mother));
    }
    vertex->add_particle_out(to_particle(child));
  }
}

void add_colour_flow(const Event& event, HepMC3::GenEvent& out) {
  for (const auto& [name, end] : {std::pair{std::string("flow1"), &Particle::colour},
                                  std::pair{std::string("flow2"), &Particle::anticolour}}) {
    for (Index i = 0; i < event.size(); ++i) {
      if (const Colour line = event[i].*end; line != 0)
        out.add_attribute(name, std::make_shared<HepMC3::IntAttribute>(line), i + 1);
    }
  }
}

}  // namespace

HepmcConverter::HepmcConverter(const RunInfo& run)
    : run_info_(std::make_shared<HepMC3::GenRunInfo>()),
      cross_section_(run.cross_section),
      pdf_id_(run.pdf_id),
      has_history_(run.hepmc_has_history) {
  std::vector<std::string> names{"NOMINAL"};
  for (const WeightGroup& group : with_legal_names(run.weight_groups)) {
    names.insert(names.end(), group.weights.begin(), group.weights.end());
  }
  run_info_->set_weight_names(names);
  run_info_->tools().push_back(
      {"qtilde", std::string(version()), "NLO Monte Carlo event generator"});
  if (!run.card.empty()) {
    run_info_->add_attribute("qtilde_card",
                             std::make_shared<HepMC3::StringAttribute>(card_attribute(run.card)));
  }
}

void HepmcConverter::convert(const Event& event, HepMC3::GenEvent& out) const {
  check_weight_count(event, run_info_->weight_names().size() - 1);
  out.clear();
  out.set_units(HepMC3::Units::GEV, HepMC3::Units::MM);
  out.set_run_info(run_info_);
  out.weights().assign(1, event.info.weight);
  out.weights().insert(out.weights().end(), event.variations.begin(), event.variations.end());
  Event reduced;
  if (!has_history_) keep_final_state(event, reduced);
  const Event& record = has_history_ ? event : reduced;
  out.reserve(record.particles.size(), record.particles.size());
  add_history(record, out);
  add_colour_flow(record, out);
  add_attributes(event.info, out);
}

void HepmcConverter::add_attributes(const EventInfo& info, HepMC3::GenEvent& out) const {
  out.set_event_number(static_cast<int>(info.number % (1ULL << 31)));
  out.add_attribute("event_index", std::make_shared<HepMC3::ULongAttribute>(info.number));
  out.add_attribute("event_scale", std::make_shared<HepMC3::DoubleAttribute>(info.scale));
  out.add_attribute("alphaQCD", std::make_shared<HepMC3::DoubleAttribute>(info.alpha_s));
  out.add_attribute("alphaQED", std::make_shared<HepMC3::DoubleAttribute>(info.alpha_em));
  out.add_attribute("signal_process_id", std::make_shared<HepMC3::IntAttribute>(info.process_id));
  if (info.inelastic_class != InelasticClass::none)
    out.add_attribute("inelastic_class", std::make_shared<HepMC3::IntAttribute>(
                                             static_cast<int>(info.inelastic_class)));
  if (info.is_h_event)
    out.add_attribute("is_h_event", std::make_shared<HepMC3::IntAttribute>(*info.is_h_event));

  // It must be in the event before it is set, to learn the number of weights.
  const auto cross_section = std::make_shared<HepMC3::GenCrossSection>();
  out.set_cross_section(cross_section);
  cross_section->set_cross_section(cross_section_.value, cross_section_.error);

  if (!info.pdf) return;
  const PdfInfo& ours = *info.pdf;
  const auto pdf = std::make_shared<HepMC3::GenPdfInfo>();
  pdf->set(ours.id1, ours.id2, ours.x1, ours.x2, ours.scale, ours.xf1, ours.xf2, pdf_id_, pdf_id_);
  out.set_pdf_info(pdf);
}

}  // namespace qtilde
