#include "qtilde/io/lhe/accord_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "qtilde/core/errors.hpp"
#include "qtilde/io/lhe/parser.hpp"

namespace qtilde {
namespace {

void check_text_stays_in_its_tag(const LheEvent& event, std::uint64_t number) {
  if (event.attributes.find('>') == std::string::npos &&
      event.tags.find("</event") == std::string::npos &&
      event.tags.find("<event") == std::string::npos)
    return;
  throw InputError(fmt::format("{}: event {}: give its attributes and tags without the <event> tag",
                               LheInMemory::name, number));
}

/// From the attributes of the event's tag on, and up to its closing tag.
void write_event_text(const LheEvent& event, std::string& text) {
  const auto out = std::back_inserter(text);
  fmt::format_to(out, " {}>\n{} {} {} {} {} {}\n", event.attributes, event.particles.size(),
                 event.process_id, event.weight, event.scale, event.alpha_em, event.alpha_s);
  for (const LheParticle& one : event.particles) {
    fmt::format_to(out, "{} {} {} {} {} {} {} {} {} {} {} {} {}\n", one.id,
                   static_cast<int>(one.status), one.mothers[0], one.mothers[1], one.colours[0],
                   one.colours[1], one.p.x, one.p.y, one.p.z, one.p.e, one.mass, one.lifetime,
                   int{one.helicity});
  }
  text.append(event.tags).push_back('\n');
  if (event.variations.empty()) return;
  text += "<weights>";
  for (const double weight : event.variations) fmt::format_to(out, " {}", weight);
  text += " </weights>\n";
}

/// Whether the reader of numbers would take all of them.
bool is_readable(const LheEvent& event) {
  const auto is_finite = [](double x) { return std::isfinite(x); };
  const auto has_finite_numbers = [&](const LheParticle& one) {
    return std::ranges::all_of(
        std::array{one.p.x, one.p.y, one.p.z, one.p.e, one.mass, one.lifetime}, is_finite);
  };
  return !event.particles.empty() && std::ssize(event.particles) <= LheParser::max_particles &&
         std::ranges::all_of(std::array{event.weight, event.scale, event.alpha_em, event.alpha_s},
                             is_finite) &&
         std::ranges::all_of(event.particles, has_finite_numbers) &&
         std::ranges::all_of(event.variations, is_finite);
}

}  // namespace

LheTextBuilder::LheTextBuilder(const LheRun& run) {
  if (run.header.find("</init>") != std::string::npos)
    throw InputError("the header of a sample in memory ends before <init>. Leave out that block.");
  text_ = fmt::format("<LesHouchesEvents version=\"3.0\">\n<header>\n{}\n", run.header);
  for (const std::string& name : run.weight_names)
    text_ += fmt::format("<weight id=\"{}\"></weight>\n", xml::escape(name));
  text_ +=
      fmt::format("</header>\n<init>\n{0} {1} {2} {3} 0 0 {4} {4} {5} 1\n{6} {7} 0 1\n</init>\n",
                  run.beams[0], run.beams[1], run.energies[0], run.energies[1], run.pdf_id,
                  run.weight_strategy, run.cross_section.value, run.cross_section.error);
}

void LheTextBuilder::add(const LheEvent& event) {
  check_text_stays_in_its_tag(event, events_++);
  text_ += "<event";
  write_event_text(event, text_);
  text_ += "</event>\n";
}

std::string LheTextBuilder::finish() { return std::move(text_ += "</LesHouchesEvents>\n"); }

void put_in_block(const LheEvent& event, std::uint64_t number, LheBlock& block) {
  check_text_stays_in_its_tag(event, number);
  block.first_event = number;
  block.text.clear();
  // Writing and reading the numbers would add a fifth to the time of a small event.
  block.numbers = is_readable(event) ? &event : nullptr;
  if (block.numbers != nullptr) {
    block.text.append(" ").append(event.attributes).append(">\n").append(event.tags);
  } else {
    write_event_text(event, block.text);
  }
  block.events.assign(1, {.begin = 0, .size = block.text.size(), .line = 1, .file = 0, .part = 0});
}

}  // namespace qtilde
