// The lines of one event. Positions, colour flow and attributes are not passed on.
#include <algorithm>

#include "qtilde/io/hepmc/scanner.hpp"
#include "qtilde/io/stream/fields.hpp"
#include "qtilde/text/numbers.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {

void HepmcScanner::read_units() {
  const std::string unit = words_.size() > 1 ? lower_case(words_[1]) : "";
  if (unit != "gev" && unit != "mev") lines_.fail("the unit of momentum must be GEV or MEV");
  record_.to_gev = unit == "gev" ? 1 : 1e-3;
}

void HepmcScanner::read_weights(std::size_t first, std::size_t count) {
  if (count > max_weights) lines_.fail(fmt::format("the event has over {} weights", max_weights));
  record_.weights.clear();
  for (std::size_t i = 0; i < count; ++i) record_.weights.push_back(real_at(first + i));
}

/// Value, error, two counters, and a further value and error for each further weight.
void HepmcScanner::read_cross_sections(std::size_t first) {
  // Generators write nan for the error of their first event.
  const auto at = [&](std::size_t field) {
    const bool has_error = field + 1 < words_.size() &&
                           words_[field + 1].find_first_of("nN") == words_[field + 1].npos;
    return Estimate{real_at(field), has_error ? real_at(field + 1) : 0};
  };
  record_.cross_sections.assign(1, at(first));
  for (std::size_t field = first + 4; field < words_.size(); field += 2) {
    record_.cross_sections.push_back(at(field));
  }
}

/// E number vertices particles
void HepmcScanner::begin_event_v3() {
  vertices_due_ = count_at(2, max_particles, "vertices");
  particles_due_ = count_at(3, max_particles, "particles");
  record_.graph = fmt::format("HepMC::Asciiv3-START_EVENT_LISTING\nE 0 {} {}\nU GEV MM\n",
                              vertices_due_, particles_due_);
}

void HepmcScanner::read_line_v3() {
  const std::string_view tag = words_[0];
  if (tag == "P") {
    // P number parent id px py pz e m status
    check("iiifffffi");
    if (words_.size() > 10) lines_.fail("this P line has over 9 fields");
    if (parse_integer<int>(words_[1]) != ++particles_) {
      lines_.fail(fmt::format("expected particle {}; a line is missing or repeated", particles_));
    }
    const int parent = fields::number<int>(words_[2], lines_);
    if (parent > particles_due_ || parent == particles_ || parent < -max_particles) {
      lines_.fail(fmt::format("there is no parent {}", parent));
    }
    keep(10);
  } else if (tag == "V") {
    // V number status [incoming,…]
    check("ii");
    const std::size_t open = line_.find('[');
    const std::size_t close = line_.find(']');
    if (close == std::string_view::npos || open > close)
      lines_.fail("a vertex needs a list in [ ]");
    if (const int number = fields::number<int>(words_[1], lines_);
        number >= 0 || number < -max_particles) {
      lines_.fail(fmt::format("a vertex cannot have the number {}", number));
    }
    std::string list;
    for (std::size_t start = open + 1; start < close;) {
      const std::size_t end = std::min(close, line_.find(',', start));
      const int mother = fields::number<int>(trimmed(line_.substr(start, end - start)), lines_);
      if (mother < 0 || mother > particles_due_)
        lines_.fail(fmt::format("there is no particle {}", mother));
      list += fmt::format("{}{}", list.empty() ? "" : ",", mother);
      start = end + 1;
    }
    ++vertices_;
    keep(3, fmt::format(" [{}]\n", list));
  } else if (tag == "U") {
    read_units();
  } else if (tag == "W") {
    read_weights(1, words_.size() - 1);
  } else if (tag == "A") {
    if (words_.size() > 2 && words_[2] == "GenCrossSection") read_cross_sections(3);
  } else if (tag != "T") {
    lines_.fail(fmt::format("no HepMC3 line starts with '{}'", tag.substr(0, 20)));
  }
}

/// E number interactions scale αs α process signal vertices beam beam n states… n weights…
void HepmcScanner::begin_event_v2() {
  vertices_due_ = count_at(8, max_particles, "vertices");
  for (const std::size_t side : {0, 1}) {
    beam_barcodes_[side] =
        9 + side < words_.size() ? parse_integer<int>(words_[9 + side]).value_or(0) : 0;
  }
  const auto at = 12 + static_cast<std::size_t>(count_at(11, max_weights, "random states"));
  read_weights(at + 1, static_cast<std::size_t>(count_at(at, max_weights, "weights")));
  record_.graph = fmt::format(
      "HepMC::IO_GenEvent-START_EVENT_LISTING\nE 0 0 0 0 0 0 0 {} 0 0 0 1 1\nU GEV MM\n",
      vertices_due_);
}

void HepmcScanner::read_line_v2() {
  const std::string_view tag = words_[0];
  if (tag == "P") {
    // P barcode id px py pz e m status θ φ end_vertex flows…
    check("iifffffiffi");
    if (++particles_ > particles_due_) lines_.fail("this particle is one more than its vertex has");
    // Old generators give their beams status 3, as they do other particles.
    const int barcode = fields::number<int>(words_[1], lines_);
    const bool named = barcode != 0 && std::ranges::count(beam_barcodes_, barcode) == 1;
    if (named && words_[8] != "1") words_[8] = "4";
    keep(12, " 0\n");
  } else if (tag == "V") {
    // V barcode id x y z t orphans outgoing weights…
    check("ii");
    if (particles_ != particles_due_) lines_.fail("the vertex before this one lacks particles");
    const int orphans = count_at(7, max_particles, "particles");
    const int outgoing = count_at(8, max_particles, "particles");
    particles_due_ += orphans + outgoing;
    ++vertices_;
    keep(3, fmt::format(" 0 0 0 0 {} {} 0\n", orphans, outgoing));
  } else if (tag == "U") {
    read_units();
  } else if (tag == "C") {
    read_cross_sections(1);
  } else if (tag == "N") {
    // N count "name"…
    record_.weight_names.clear();
    for (std::size_t open = line_.find('"'); open != std::string_view::npos;) {
      const std::size_t close = line_.find('"', open + 1);
      if (close == std::string_view::npos) lines_.fail("a weight's name lacks its closing quote");
      if (record_.weight_names.size() == max_weights) lines_.fail("too many weights are named");
      record_.weight_names.emplace_back(line_.substr(open + 1, close - open - 1));
      open = line_.find('"', close + 1);
    }
  } else if (tag != "H" && tag != "F") {
    lines_.fail(fmt::format("no HepMC2 line starts with '{}'", tag.substr(0, 20)));
  }
}

}  // namespace qtilde
