#include "qtilde/io/lhe/parser.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/lorentz.hpp"
#include "qtilde/io/lhe/line_repairs.hpp"

namespace qtilde {
namespace {

LheParticle read_particle(LheFields fields) {
  LheParticle particle;
  particle.id = fields.integer("IDUP");
  particle.status = static_cast<LheStatus>(fields.integer("ISTUP"));
  particle.mothers = {fields.integer("MOTHUP(1)"), fields.integer("MOTHUP(2)")};
  particle.colours = {fields.integer("ICOLUP(1)"), fields.integer("ICOLUP(2)")};
  particle.p = {fields.real("PUP(1)"), fields.real("PUP(2)"), fields.real("PUP(3)"),
                fields.real("PUP(4)")};
  particle.mass = fields.real("PUP(5)");
  particle.lifetime = fields.real("VTIMUP");
  const double spin = fields.real("SPINUP");
  particle.helicity = static_cast<std::int8_t>(std::abs(spin) == 1 ? spin : 0);
  return particle;
}

/// The `#pdf` line is only a comment, and one in another form is no fault.
std::optional<PdfInfo> read_pdf_comment(std::string_view text) {
  constexpr std::string_view mark = "#pdf ";
  const std::size_t at = text.find(mark);
  if (at == std::string_view::npos) return std::nullopt;
  text.remove_prefix(at + mark.size());
  LheFields fields(text.substr(0, text.find('\n')));
  try {
    return PdfInfo{fields.integer("id1"), fields.integer("id2"), fields.real("x1"),
                   fields.real("x2"),     fields.real("scale"),  fields.real("xf1"),
                   fields.real("xf2")};
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// The comment with which our own files tell S events from H events.
std::optional<bool> read_h_event_comment(std::string_view text) {
  constexpr std::string_view mark = "#is_h_event ";
  const std::size_t at = text.find(mark);
  if (at == std::string_view::npos) return std::nullopt;
  return text.substr(at + mark.size()).starts_with('1');
}

/// The sum of their squares must not overflow.
double checked_weight(double weight) {
  constexpr double largest = 1e100;
  if (std::abs(weight) < largest) return weight;
  throw InputError(fmt::format("its weight of {} is beyond the limit of {}", weight, largest));
}

/// Returns NUP.
int read_first_line(LheLines& lines, EventInfo& info) {
  LheFields fields = lines.next("the event's first line");
  const int count = fields.integer("NUP");
  if (count < 1 || count > LheParser::max_particles) {
    throw InputError(
        fmt::format("NUP is {}, and must be 1 to {}", count, LheParser::max_particles));
  }
  info.process_id = fields.integer("IDPRUP");
  info.weight = checked_weight(fields.real("XWGTUP"));
  info.scale = fields.real("SCALUP");
  info.alpha_em = fields.real("AQEDUP");
  info.alpha_s = fields.real("AQCDUP");
  return count;
}

/// As `read_first_line` and `read_particle` do with text.
void copy_numbers(const LheEvent& given, EventInfo& info, std::vector<LheParticle>& particles) {
  info.process_id = given.process_id;
  info.weight = checked_weight(given.weight);
  info.scale = given.scale;
  info.alpha_em = given.alpha_em;
  info.alpha_s = given.alpha_s;
  particles = given.particles;
  for (LheParticle& particle : particles) {
    if (std::abs(particle.helicity) != 1) particle.helicity = 0;
  }
}

std::span<const double> listed_weights(const LheBlock& block) {
  return block.numbers != nullptr ? block.numbers->variations : std::span<const double>{};
}

/// Neither the square of a momentum nor the magnitude of a PDG number may overflow.
void check_particles_are_in_range(std::span<const LheParticle> particles) {
  constexpr double largest = 1e30;
  constexpr int largest_id = 999'999'999;
  for (const LheParticle& one : particles) {
    if (one.id < -largest_id || one.id > largest_id)
      throw InputError(fmt::format("{} is not the PDG number of a particle", one.id));
    for (const double gev : {one.p.x, one.p.y, one.p.z, one.p.e, one.mass}) {
      if (std::abs(gev) < largest) continue;
      throw InputError(fmt::format("particle {} has {} GeV, which no beam has", one.id, gev));
    }
  }
}

}  // namespace

LheParser::LheParser(const LheReader& reader, LheWeights weights)
    : names_(reader.names()),
      has_lines_(!reader.is_in_memory()),
      weights_(std::move(weights)),
      beams_(BeamPair::of(reader.header().run)),
      has_elastic_photons_(reader.header().madgraph.has_elastic_photons()),
      builder_(reader.header().run) {}

std::string LheParser::place(const LheBlock& block, std::size_t i, std::uint64_t line) const {
  const LheBlock::Entry& entry = block.events[i];
  if (!has_lines_) return fmt::format("{}: event {}", names_[entry.file], block.first_event + i);
  return fmt::format("{}:{}: event {}", names_[entry.file], line > 0 ? line : entry.line,
                     block.first_event + i);
}

void LheParser::parse(const LheBlock& block, std::size_t i, Event& event) {
  event.clear();
  event.info.number = block.first_event + i;
  LheLines lines(block.body(i), block.events[i].line);
  bool by_line = true;
  try {
    particles_.clear();
    if (block.numbers != nullptr) {
      copy_numbers(*block.numbers, event.info, particles_);
    } else {
      for (int left = read_first_line(lines, event.info); left > 0; --left)
        particles_.push_back(
            read_particle(lines.next("the line of a particle that NUP announces")));
    }
    by_line = false;
    event.info.pdf = read_pdf_comment(lines.rest());
    event.info.is_h_event = read_h_event_comment(lines.rest());
    weights_.read(lines.rest(), listed_weights(block), event);
    for (const double weight : event.variations) checked_weight(weight);
    check_particles_are_in_range(particles_);
    if (const double boost = beams_.boost(); boost != 1) {
      for (LheParticle& particle : particles_) particle.p = boost_along_z(particle.p, 1 / boost);
    }
    repairs_ = repair_lhe_lines(particles_, beams_);
    builder_.build(particles_, event);
    if (beams_.kind() == BeamKind::hadrons) mark_elastic_beams(event);
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("{}: {}", place(block, i, by_line ? lines.number() : 0), error.what()));
  }
}

void LheParser::mark_elastic_beams(Event& event) {
  for (const std::size_t side : {0, 1}) {
    if (hard_scatter(event).incoming(side).id != pdg::photon) continue;
    event.info.is_elastic[side] = has_elastic_photons_[side];
    repairs_.emplace_back(
        has_elastic_photons_[side]
            ? "a proton that emits a photon stays whole, as the run card has lpp = 2. Such an "
              "event has no underlying event."
            : "a proton that emits a photon breaks up. For elastic photons, the header needs the "
              "lines '2 = lpp1' and '2 = lpp2' of MadGraph's run card.");
  }
}

std::optional<LheParser::Weight> LheParser::weight(const LheBlock& block, std::size_t i) try {
  LheLines lines(block.body(i), block.events[i].line);
  if (block.numbers != nullptr) {
    weighed_.info.weight = checked_weight(block.numbers->weight);
  } else {
    read_first_line(lines, weighed_.info);
  }
  const double stated = weighed_.info.weight;
  if (weights_.has_chosen_nominal()) weights_.read(lines.rest(), listed_weights(block), weighed_);
  return Weight{stated, weighed_.info.weight};
} catch (const InputError&) {
  return std::nullopt;
}

}  // namespace qtilde
