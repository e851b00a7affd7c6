#include "qtilde/report/event/event_page.hpp"

#include <fmt/format.h>

#include "qtilde/core/pdg.hpp"
#include "qtilde/model/particle_names.hpp"
#include "qtilde/model/particle_table.hpp"
#include "qtilde/report/document/document.hpp"
#include "qtilde/report/document/terminal.hpp"
#include "qtilde/report/event/history_drawing.hpp"
#include "qtilde/report/event/momentum_drawing.hpp"

namespace qtilde {
namespace {

const char* status_word(Status status) {
  switch (status) {
    case Status::final:
      return "final";
    case Status::decayed:
      return "decayed";
    case Status::beam:
    case Status::pileup_beam:
      return "beam";
    case Status::incoming:
      return "incoming";
    case Status::boson:
      return "resonance";
    case Status::outgoing:
      return "outgoing";
    case Status::extra_incoming:
      return "extra in";
    case Status::extra_outgoing:
      return "extra out";
    case Status::spacelike:
      return "space-like";
    case Status::timelike:
      return "time-like";
    case Status::hadronized:
      return "hadronized";
    case Status::remnant:
      return "remnant";
    case Status::constituent:
      return "constituent";
    case Status::gluon_half:
      return "half gluon";
    case Status::cluster:
      return "cluster";
  }
  return "";
}

std::string mothers_text(const Particle& particle) {
  if (particle.mother == no_particle) return "";
  return particle.second_mother == no_particle
             ? std::to_string(particle.mother)
             : fmt::format("{}, {}", particle.mother, particle.second_mother);
}

void add_numbers(std::initializer_list<double> values, std::vector<TableCell>& row) {
  for (const double value : values)
    row.push_back({fmt::format("{:.3f}", std::abs(value) < 5e-4 ? 0 : value)});
}

Table particle_listing(const Event& event) {
  Table table{"Momenta and masses are in GeV."};
  table.columns = {{"no"},      {"particle", Alignment::left},
                   {"PDG"},     {"status", Alignment::left},
                   {"mothers"}, {"px"},
                   {"py"},      {"pz"},
                   {"E"},       {"mass"}};
  Vec4 sum;
  for (Index i = 0; i < event.size(); ++i) {
    const Particle& a = event[i];
    const Emphasis emphasis = a.status == Status::final ? Emphasis::strong : Emphasis::none;
    table.rows.push_back(
        {{std::to_string(i)},
         {particle_name(a.id), emphasis},
         {std::to_string(a.id)},
         {i == event.info.signal && a.status == Status::decayed ? "forced" : status_word(a.status)},
         {mothers_text(a)}});
    add_numbers({a.p.x, a.p.y, a.p.z, a.p.e, a.mass}, table.rows.back());
    if (a.status == Status::final) sum += a.p;
  }
  table.rows.push_back({{}, {"sum", Emphasis::strong}, {}, {"final"}, {}});
  add_numbers({sum.x, sum.y, sum.z, sum.e, sum.m()}, table.rows.back());
  return table;
}

std::string event_title(const Summary& summary, const Event& event) {
  return fmt::format("Event {} of {}", event.info.number, summary_title(summary));
}

std::vector<SummaryRow> event_rows(const Summary& summary, const Event& event) {
  int finals = 0;
  int charged = 0;
  for (const Particle& particle : event.particles) {
    if (particle.status != Status::final) continue;
    ++finals;
    if (particles_of(summary.run).three_charge(particle.id) != 0) ++charged;
  }
  return {summary_rows(summary).front(),
          {"Weight", fmt::format("{:.6g} pb", event.info.weight)},
          {"Particles", fmt::format("{} final, of which {} are charged; {} in all", finals, charged,
                                    event.size())}};
}

}  // namespace

std::string event_as_html(const Summary& summary, const Event& event) {
  FactList facts;
  for (const auto& [label, text] : event_rows(summary, event)) facts.facts.push_back({label, text});
  Section momenta{"Final particles", {facts}};
  for (const Drawing& drawing : draw_momenta(event)) momenta.blocks.emplace_back(drawing);
  const Drawing history{draw_history(event),
                        "Each line leads from a mother to her child. Small dots are partons, and "
                        "large ones are clusters. "
                        "Rest the pointer on a particle for its number and momentum.",
                        true};
  return render_html(
      {event_title(summary, event),
       {momenta,
        {"History", {history}},
        {"Record", {particle_listing(event), Listing{"Run card", summary.run.card}}}}});
}

std::string event_as_text(const Summary& summary, const Event& event) {
  std::string text = event_title(summary, event) + '\n';
  for (const auto& [label, value] : event_rows(summary, event))
    text += fmt::format("  {:<11}{}\n", label, value);
  return text + '\n' + render_text(particle_listing(event));
}

}  // namespace qtilde
