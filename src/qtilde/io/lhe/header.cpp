#include "qtilde/io/lhe/header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "qtilde/beams/beam_pair.hpp"
#include "qtilde/core/errors.hpp"
#include "qtilde/core/fingerprint.hpp"
#include "qtilde/core/math.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/io/events/weight_names.hpp"
#include "qtilde/io/lhe/fields.hpp"
#include "qtilde/io/lhe/header_model.hpp"
#include "qtilde/io/lhe/pdf_groups.hpp"
#include "qtilde/pdf/metadata/error_type.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

constexpr std::size_t absent = std::string_view::npos;

/// Not within a longer name, as that of a folder may be.
bool names_powheg(std::string_view line) {
  const std::size_t at = line.find("POWHEG");
  return at != absent && (at == 0 || (line[at - 1] != '_' && line[at - 1] != '/'));
}

/// Reads the run cards that MadGraph5_aMC@NLO ("HERWIGPP = parton_shower") and POWHEG BOX copy into
/// their headers.
void note_matching(std::string_view line, LheHeader& header) {
  if (header.matched_to.empty() && line.find("POWHEG-BOX") != absent) header.matched_to = "POWHEG";
  line = line.substr(0, line.find_first_of("!#"));
  const std::size_t equals = line.find('=');
  const std::string_view value = trimmed(line.substr(0, equals));
  const std::string key = equals == absent ? "" : lower_case(trimmed(line.substr(equals + 1)));
  header.madgraph.read(key, value);
  if (key == "parton_shower") {
    constexpr std::size_t longest = 20;
    header.matched_to = value.substr(0, longest);
  } else if (header.matched_to.empty() && names_powheg(line)) {
    header.matched_to = "POWHEG";
  }
}

void read_beams(LheFields& fields, RunInfo& run) {
  run.beam1 = fields.integer("IDBMUP(1)");
  run.beam2 = fields.integer("IDBMUP(2)");
  const auto is = [](int id, int kind) { return id == kind || id == -kind; };
  const bool leptons =
      (is(run.beam1, pdg::electron) || is(run.beam1, pdg::muon)) && run.beam2 == -run.beam1;
  if (!leptons && !(is(run.beam1, pdg::proton) && is(run.beam2, pdg::proton))) {
    throw InputError(fmt::format(
        "the beams are {} and {}; qtilde treats e+e-, mu+mu-, pp and ppbar", run.beam1, run.beam2));
  }
  const double first = fields.real("EBMUP(1)");
  const double second = fields.real("EBMUP(2)");
  constexpr double highest = 1e9;
  if (!(std::min(first, second) > 0 && std::max(first, second) < highest)) {
    throw InputError(
        fmt::format("the beams have {} and {} GeV; qtilde treats energies between 0 and {} GeV",
                    first, second, highest));
  }
  BeamPair::with_energies({run.beam1, run.beam2}, {first, second}).describe_in(run);
}

void read_init(LheLines& lines, LheHeader& header) {
  RunInfo& run = header.run;
  LheFields fields = lines.next("the beams' line");
  read_beams(fields, run);
  fields.integer("PDFGUP(1)");
  fields.integer("PDFGUP(2)");
  run.pdf_id = std::max(0, fields.integer("PDFSUP(1)"));
  fields.integer("PDFSUP(2)");
  header.weight_strategy = fields.integer("IDWTUP");
  if (header.weight_strategy == 0 || header.weight_strategy < -4 || header.weight_strategy > 4) {
    throw InputError(fmt::format("IDWTUP is {}, and must be ±1 to ±4", header.weight_strategy));
  }
  double variance = 0;
  bool unknown = false;
  for (int left = fields.integer("NPRUP"); left > 0; --left) {
    LheFields process = lines.next("the line of a process that NPRUP announces");
    const double stated = process.real("XSECUP");
    unknown = unknown || stated == -1;
    run.cross_section.value += stated;
    variance += square(process.real("XERRUP"));
    run.unit_weight = std::max(run.unit_weight, std::abs(process.real("XMAXUP")));
    process.integer("LPRUP");
  }
  run.cross_section.error = std::sqrt(variance);
  if (unknown) run.cross_section = {-1, 0};
}

WeightGroup group_of(const xml::Tag& tag) {
  WeightGroup group;
  group.name = xml::unescape(tag.attribute("name").value_or(tag.attribute("type").value_or("")));
  const std::string combine = xml::unescape(tag.attribute("combine").value_or(""));
  read_error_type(combine == "gaussian" ? "replicas" : combine, group);  // SysCalc's word
  if (const auto level = tag.attribute("confidence")) {
    group.confidence = LheFields(*level).real("a weight group's confidence");
  }
  return group;
}

/// An id that is a mere serial number gives way to the scales and PDF, or to the description.
std::string weight_name(const xml::Tag& tag, std::string_view id) {
  if (id.find_first_not_of("0123456789") != absent) return xml::unescape(id);
  const auto mur = tag.attribute("MUR");
  const auto muf = tag.attribute("MUF");
  if (!mur || !muf) return xml::unescape(trimmed(tag.text).empty() ? id : trimmed(tag.text));
  std::string name = fmt::format("MUR={}__MUF={}", LheFields(*mur).real("a weight's MUR"),
                                 LheFields(*muf).real("a weight's MUF"));
  if (const auto pdf = tag.attribute("PDF")) name += fmt::format("__PDF{}", *pdf);
  if (const auto scale = tag.attribute("DYN_SCALE")) name += fmt::format("__DYN_SCALE={}", *scale);
  return name;
}

std::string card_of(const xml::Tag& tag) {
  if (tag.attribute("version") != "1" && tag.attribute("version") != "2") {
    throw InputError("the run card in the header comes from a later qtilde; upgrade to read it");
  }
  return xml::unescape(tag.text.substr(tag.text.starts_with('\n') ? 1 : 0));
}

void read_declarations(std::string_view text, LheHeader& header) {
  std::vector<WeightGroup> groups;
  std::vector<std::string_view> first_texts;  // of each group's first weight
  std::map<std::string, std::uint64_t> meanings;
  bool in_group = false;
  while (const std::optional<xml::Tag> tag = xml::next_tag(text)) {
    if (tag->name == "qtilde_card") header.run.card = card_of(*tag);
    if (tag->name == "/weightgroup") in_group = false;
    if (tag->name == "weightgroup") {
      // Empty groups must not pile up, as only the weights have a limit.
      if (!groups.empty() && groups.back().weights.empty()) groups.pop_back();
      groups.push_back(group_of(*tag));
      in_group = true;
    }
    if (tag->name != "weight" && tag->name != "weightinfo") continue;
    const auto id = tag->attribute(tag->name == "weight" ? "id" : "name");
    if (!id) throw InputError("a weight is declared without an id");
    Fingerprint meaning;
    meaning.add(weight_name(*tag, *id));
    meaning.add(tag->text);
    // A program that works on a file may declare its weights again.
    if (const auto [first, is_new] = meanings.emplace(*id, meaning.value()); !is_new) {
      if (first->second == meaning.value()) continue;
      throw InputError(
          fmt::format("the weight '{}' is declared twice, with different descriptions; give each "
                      "an id of its own",
                      *id));
    }
    if (header.weight_ids.size() == LheHeader::max_weights) {
      throw InputError(fmt::format("more than {} weights are declared", LheHeader::max_weights));
    }
    if (!std::exchange(in_group, true)) groups.emplace_back().name = "other";
    if (groups.back().weights.empty()) first_texts.push_back(tag->text);
    groups.back().weights.push_back(weight_name(*tag, *id));
    header.weight_ids.emplace_back(*id);
    header.weight_meanings.push_back(meaning.value());
  }
  std::erase_if(groups, [](const WeightGroup& group) { return group.weights.empty(); });
  for (std::size_t i = 0; header.run.card.empty() && i < groups.size(); ++i)
    complete_pdf_group(groups[i], first_texts[i]);
  header.run.weight_groups = with_legal_names(std::move(groups));
}

/// The text up to `</init>`, without comments.
struct Preamble {
  std::string text;
  std::size_t init = absent;  ///< where the last `<init>` stands
  std::uint64_t init_line = 0;
  HeaderModel model;
};

Preamble read_preamble(LineReader& lines, xml::CommentFilter& uncommented, std::string_view& rest,
                       LheHeader& header) {
  Preamble preamble;
  Fingerprint fingerprint;
  for (std::size_t size = 0;;) {
    const std::size_t at = xml::find_tag(rest, "init");
    if (at != absent) {
      preamble.init = preamble.text.size() + at;
      preamble.init_line = lines.line_number();
    }
    const std::size_t end =
        preamble.init == absent ? absent : rest.find("</init>", at == absent ? 0 : at);
    preamble.text.append(rest.substr(0, end)).push_back('\n');
    if (end != absent) {
      rest.remove_prefix(end);
      header.fingerprint = fingerprint.value();
      return preamble;
    }
    const std::optional<std::string_view> line = lines.next();
    if (!line) {
      lines.fail("the file ends before its <init> block does: it is truncated, or no LHE file");
    }
    size += line->size() + 1;
    if (size > LheHeader::max_size) {
      lines.fail(fmt::format("no <init> block within {} MiB; is this an LHE file?",
                             LheHeader::max_size >> 20));
    }
    note_matching(*line, header);
    fingerprint.add(*line);
    rest = uncommented(*line);
    preamble.model.read(*line, rest, lines);
  }
}

}  // namespace

LheHeader read_lhe_header(LineReader& lines, xml::CommentFilter& uncommented,
                          std::string_view& rest) {
  LheHeader header;
  const Preamble preamble = read_preamble(lines, uncommented, rest, header);
  std::string_view init = std::string_view(preamble.text).substr(preamble.init);
  init.remove_prefix(std::min(init.find('>'), init.size() - 1) + 1);
  LheLines numbers(init, preamble.init_line);
  try {
    read_init(numbers, header);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}:{}: {}", lines.name(), numbers.number(), error.what()));
  }
  try {
    read_declarations(preamble.text, header);
  } catch (const InputError& error) {
    lines.fail(fmt::format("in the header above, {}", error.what()));
  }
  header.merging = header.madgraph.merging();
  preamble.model.describe_in(header);
  if (!header.run.card.empty()) header.matched_to.clear();
  return header;
}

}  // namespace qtilde
