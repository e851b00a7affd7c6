#include "qtilde/io/hepmc/writer.hpp"

#include <fmt/format.h>

#include <utility>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/version.hpp"
#include "qtilde/io/events/weight_names.hpp"
#include "qtilde/io/hepmc/card_attribute.hpp"
#include "qtilde/io/hepmc/cross_section_line.hpp"
#include "qtilde/io/hepmc/final_momenta.hpp"
#include "qtilde/io/hepmc/final_state.hpp"
#include "qtilde/io/hepmc/long_lines.hpp"

namespace qtilde {
namespace {

/// More than a particle's line, its vertex's and its two colour lines can take.
constexpr std::size_t hepmc_particle_room = 20 * number_room;
constexpr std::size_t hepmc_head_room = 32 * number_room;

/// An attribute takes one line, with `\|` for a newline.
std::string hepmc_escaped(std::string_view text) {
  std::string line;
  for (const char c : text) {
    if (c == '\\' || c == '\n') line += '\\';
    line += c == '\n' ? '|' : c;
  }
  return line;
}

/// Whether the collision is away from the origin.
bool is_displaced(const Event& event) {
  const Vec4& point = event.positions.front();
  return norm2(point.vec()) > 0 || point.e != 0;
}

/// Files count particles from 1.
char* write_hepmc_index(char* out, Index i) {
  return write_small(out, static_cast<std::uint32_t>(i + 1));
}

char* write_hepmc_flow(char* out, Index i, std::string_view name, Colour colour) {
  out = write_hepmc_index(write_text(out, "A "), i);
  out = write_small(write_text(out, name), colour);
  return write_text(out, "\n");
}

char* write_hepmc_colours(char* out, const Event& event) {
  for (Index i = 0, size = event.size(); i < size; ++i) {
    const Particle& particle = event[i];
    if (particle.colour != 0) out = write_hepmc_flow(out, i, " flow1 ", particle.colour);
    if (particle.anticolour != 0) out = write_hepmc_flow(out, i, " flow2 ", particle.anticolour);
  }
  return out;
}

char* write_hepmc_pdf(char* out, const PdfInfo& pdf, int set) {
  out = write_integer(write_text(out, "A 0 GenPdfInfo "), pdf.id1);
  out = write_integer(write_text(out, " "), pdf.id2);
  for (const double x : {pdf.x1, pdf.x2, pdf.scale, pdf.xf1, pdf.xf2}) {
    out = write_scientific(write_text(out, " "), x);
  }
  out = write_integer(write_text(out, " "), set);
  out = write_integer(write_text(out, " "), set);
  return write_text(out, "\n");
}

}  // namespace

HepmcWriter::HepmcWriter(RunInfo run, const OutputParameters& parameters)
    : run_(std::move(run)),
      record_(parameters.record),
      momentum_(momentum_decimals(parameters, run_.energy)) {
  for (const WeightGroup& group : run_.weight_groups) variations_ += group.weights.size();
  cross_section_line_ = cross_section_line(run_.cross_section, variations_);
}

std::string HepmcWriter::header() const {
  std::string names = "NOMINAL";
  for (const WeightGroup& group : with_legal_names(run_.weight_groups)) {
    for (const std::string& name : group.weights) names.append("\\|").append(name);
  }
  std::string text = fmt::format(
      "HepMC::Version 3.01.02\nHepMC::Asciiv3-START_EVENT_LISTING\n"
      "W {}\nT qtilde\\|{}\\|NLO Monte Carlo event generator\n",
      names, version());
  if (!run_.card.empty())
    text +=
        safe_in_pieces(fmt::format("A qtilde_card {}\n", hepmc_escaped(card_attribute(run_.card))));
  return text;
}

std::string HepmcWriter::footer() const { return "HepMC::Asciiv3-END_EVENT_LISTING\n"; }

void HepmcWriter::append(const Event& event, TextBuffer& text) {
  check_weight_count(event, variations_);
  if (record_ != Record::history) keep_final_state(event, reduced_);
  const Event& record = record_ == Record::history ? event : reduced_;
  const int vertices = link_history(record);
  char* out = text.extend(hepmc_head_room + cross_section_line_.size() + number_room * variations_ +
                          hepmc_particle_room * record.particles.size());
  round_final_momenta(record, momentum_, final_momenta_);
  out = write_head(out, event, vertices, record.size());
  out = write_hepmc_colours(out, record);
  text.end_at(write_particles(out, record));
}

/// Returns the number of vertices. One with a single mother, at the origin, is implicit:
/// it has a number but no line. A displaced one is always stated, as Delphes would put it at the
/// origin.
int HepmcWriter::link_history(const Event& event) {
  links_.resize(event.particles.size());
  const auto link = [&](Index i) -> Link& { return links_[static_cast<std::size_t>(i)]; };
  const auto fail = [&](Index i) {
    throw Error(fmt::format("event {}: the mothers of particle {} do not form a vertex",
                            event.info.number, i + 1));
  };
  const bool displaced = is_displaced(event);
  int vertices = 0;
  for (Index i = 0; i < event.size(); ++i) {
    const Particle& particle = event[i];
    const Index mother = particle.mother;
    const Index second = particle.second_mother;
    link(i) = {};
    if (mother == no_particle) continue;
    if (mother >= i || second >= i) fail(i);
    if (const Index sibling = link(mother).first_child; sibling != no_particle) {
      if (event[sibling].mother != mother || event[sibling].second_mother != second) fail(i);
      link(i).parent = link(sibling).parent;
      continue;
    }
    ++vertices;
    link(mother).first_child = i;
    if (second != no_particle && std::exchange(link(second).first_child, i) != no_particle) fail(i);
    link(i).opens_vertex = second != no_particle || particle.origin != 0 || displaced;
    link(i).parent = link(i).opens_vertex ? -vertices : mother + 1;
  }
  return vertices;
}

char* HepmcWriter::write_head(char* out, const Event& event, int vertices, Index particles) const {
  const EventInfo& info = event.info;
  // Readers hold the event's number in a signed 32-bit integer.
  out = write_unsigned(write_text(out, "E "), info.number % (1ULL << 31));
  out = write_integer(write_text(out, " "), vertices);
  out = write_integer(write_text(out, " "), particles);
  out = write_scientific(write_text(out, "\nU GEV MM\nW "), info.weight);
  for (const double weight : event.variations) out = write_scientific(write_text(out, " "), weight);
  out = write_text(write_text(out, "\n"), cross_section_line_);
  if (info.pdf) out = write_hepmc_pdf(out, *info.pdf, run_.pdf_id);
  out = momentum_.write(write_text(out, "A 0 alphaQCD "), info.alpha_s);
  out = write_scientific(write_text(out, "\nA 0 alphaQED "), info.alpha_em);
  out = write_unsigned(write_text(out, "\nA 0 event_index "), info.number);
  out = momentum_.write(write_text(out, "\nA 0 event_scale "), info.scale);
  out = write_integer(write_text(out, "\nA 0 signal_process_id "), info.process_id);
  if (info.inelastic_class != InelasticClass::none)
    out = write_integer(write_text(out, "\nA 0 inelastic_class "),
                        static_cast<int>(info.inelastic_class));
  if (info.is_h_event) out = write_integer(write_text(out, "\nA 0 is_h_event "), *info.is_h_event);
  return write_text(out, "\n");
}

char* HepmcWriter::write_vertex(char* out, const Event& event, Index first_child) const {
  const Particle& child = event[first_child];
  const auto number = -links_[static_cast<std::size_t>(first_child)].parent;
  out = write_small(write_text(out, "V -"), static_cast<std::uint32_t>(number));
  out = write_hepmc_index(write_text(out, " 0 ["), child.mother);
  if (child.second_mother != no_particle) {
    out = write_hepmc_index(write_text(out, ","), child.second_mother);
  }
  if (child.origin == 0 && !is_displaced(event)) return write_text(out, "]\n");
  const Vec4& position = event.positions[static_cast<std::size_t>(child.origin)];
  out = write_text(out, "] @");
  for (const double x : {position.x, position.y, position.z, position.e}) {
    out = position_.write(write_text(out, " "), x);
  }
  return write_text(out, "\n");
}

char* HepmcWriter::write_particles(char* out, const Event& event) const {
  // A copy can stay in registers; writing a char might change the member.
  const FixedPoint format = momentum_;
  for (Index i = 0, size = event.size(); i < size; ++i) {
    const Particle& particle = event[i];
    const Link link = links_[static_cast<std::size_t>(i)];
    const Vec4 p =
        particle.status == Status::final ? final_momenta_[static_cast<std::size_t>(i)] : particle.p;
    if (link.opens_vertex) out = write_vertex(out, event, i);
    out = write_text(write_hepmc_index(write_text(out, "P "), i), " ");
    const std::uint32_t parent = write_sign(out, link.parent);
    out = write_small(out, parent);
    out = write_integer(write_text(out, " "), particle.id);
    out = format.write_fields<5>(out, {p.x, p.y, p.z, p.e, particle.mass});
    out = write_small(write_text(out, " "), static_cast<std::uint32_t>(particle.status));
    out = write_text(out, "\n");
  }
  return out;
}

}  // namespace qtilde
