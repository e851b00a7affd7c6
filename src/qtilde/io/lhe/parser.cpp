#include "qtilde/io/lhe/parser.hpp"

#include <fmt/core.h>

#include <cmath>
#include <limits>

#include "qtilde/core/errors.hpp"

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
  fields.real("VTIMUP");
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

}  // namespace

LheParser::LheParser(const LheReader& reader)
    : name_(reader.name()), weight_ids_(reader.header().weight_ids), builder_(reader.header().run) {
  for (std::size_t i = 0; i < weight_ids_.size(); ++i) weight_slots_.emplace(weight_ids_[i], i);
}

void LheParser::parse(const LheBlock& block, std::size_t i, Event& event) {
  const LheBlock::Entry& entry = block.events[i];
  std::string_view text = std::string_view(block.text).substr(entry.begin, entry.size);
  text.remove_prefix(std::min(text.find('>'), text.size() - 1) + 1);  // the tag's attributes
  event.clear();
  event.info.number = block.first_event + i;
  LheLines lines(text, entry.line);
  bool by_line = true;
  try {
    read_particles(lines, event.info);
    by_line = false;
    event.info.pdf = read_pdf_comment(lines.rest());
    read_weights(lines.rest(), event.variations);
    builder_.build(particles_, event);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}:{}: event {}: {}", name_,
                                 by_line ? lines.number() : entry.line, event.info.number,
                                 error.what()));
  }
}

void LheParser::read_particles(LheLines& lines, EventInfo& info) {
  LheFields fields = lines.next("the event's first line");
  const int count = fields.integer("NUP");
  if (count < 1 || count > max_particles) {
    throw InputError(fmt::format("NUP is {}, and must be 1 to {}", count, max_particles));
  }
  fields.integer("IDPRUP");
  info.weight = fields.real("XWGTUP");
  info.scale = fields.real("SCALUP");
  info.alpha_em = fields.real("AQEDUP");
  info.alpha_s = fields.real("AQCDUP");
  particles_.clear();
  for (int i = 0; i < count; ++i) {
    particles_.push_back(read_particle(lines.next("the line of a particle that NUP announces")));
  }
}

/// Weights come with their ids in `<wgt>` tags, or in the header's order in one `<weights>` tag.
void LheParser::read_weights(std::string_view text, std::vector<double>& weights) const {
  weights.assign(weight_ids_.size(), std::numeric_limits<double>::quiet_NaN());
  std::size_t slot = 0;
  while (const std::optional<xml::Tag> tag = xml::next_tag(text)) {
    if (tag->name == "weights") {
      LheFields fields(tag->text);
      for (std::size_t i = 0; !fields.at_end(); ++i) {
        if (i == weights.size()) throw InputError("it has more weights than the header declares");
        weights[i] = fields.real("a weight");
      }
    } else if (tag->name == "wgt") {
      const std::string_view id = tag->attribute("id").value_or("");
      if (slot >= weights.size() || weight_ids_[slot] != id) {
        const auto found = weight_slots_.find(id);
        if (found == weight_slots_.end()) {
          throw InputError(fmt::format("the weight '{}' is not declared in <initrwgt>", id));
        }
        slot = found->second;
      }
      weights[slot++] = LheFields(tag->text).real("a weight");
    }
  }
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (std::isnan(weights[i])) {
      throw InputError(fmt::format("the declared weight '{}' is missing", weight_ids_[i]));
    }
  }
}

}  // namespace qtilde
