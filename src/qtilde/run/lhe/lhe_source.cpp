#include "qtilde/run/lhe/lhe_source.hpp"

#include <fmt/core.h>

#include <bit>
#include <optional>
#include <utility>

#include "qtilde/io/lhe/parser.hpp"
#include "qtilde/pdf/pdf_set.hpp"
#include "qtilde/run/conservation.hpp"
#include "qtilde/run/evolution.hpp"
#include "qtilde/run/hard_setup.hpp"
#include "qtilde/run/lhe/lhe_notes.hpp"
#include "qtilde/run/lhe/lhe_settings.hpp"
#include "qtilde/run/lhe/parton_masses.hpp"

namespace qtilde {
namespace {

/// Every file counts its events from 0. With the seed alone, the files of one sample would all
/// shower with the same random numbers.
std::uint64_t seed_for_file(std::uint64_t seed, const Event& first) {
  for (const Particle& particle : first.particles) {
    // As a float, so that it does not depend on the last digits with which a file is written.
    seed = Random(seed, std::bit_cast<std::uint32_t>(static_cast<float>(particle.p.e))).bits();
    const auto along = static_cast<float>(particle.status == Status::final ? particle.p.z : 0);
    seed = Random(seed, std::bit_cast<std::uint32_t>(along)).bits();
  }
  return seed;
}

/// A HardProcess finds the particles of its own events by their places.
void check_our_layout(const Event& hard) {
  const bool annihilation = pdg::is_lepton(hard[0].id);
  const Index boson = annihilation ? 2 : 4;
  const Index pair = annihilation ? boson + 1 : hard.size() - 2;
  const auto is_product = [&](Index i) {
    return hard[i].mother == boson &&
           (annihilation ? pdg::is_quark(hard[i].id) : pdg::is_lepton(hard[i].id));
  };
  const Index products = hard.size() - boson - 1;
  if ((products == 2 || products == 3) && hard[boson].status == Status::boson && is_product(pair) &&
      is_product(pair + 1)) {
    return;
  }
  throw InputError(
      "it is no event of the process that the header's card names; remove <qtilde_card> to shower "
      "the file without matching");
}

/// The reader's beams are massless.
void give_protons_mass(Event& hard) {
  constexpr double proton_mass = 0.93827208943;
  for (const Index i : {0, 1}) {
    Particle& beam = hard[i];
    if (pdg::is_lepton(beam.id)) continue;
    beam.mass = proton_mass;
    beam.p.z = std::copysign(std::sqrt(square(beam.p.e) - square(proton_mass)), beam.p.z);
  }
}

std::unique_ptr<const Pdf> pdf_for_foreign_events(const Settings& settings) {
  if (settings.hard.process == Process::ee) return nullptr;
  auto pdf = std::make_unique<Pdf>(load_pdf(settings.pdf));
  if (pdf->metadata().particle == pdg::proton) return pdf;
  throw InputError(
      fmt::format("the PDF set {} is not a proton's. Pick one that is.", pdf->metadata().name));
}

class LheSource final : public EventSource {
 public:
  LheSource(LheFeed feed, Settings settings)
      : feed_(std::move(feed)), masses_(settings.masses), info_(header().run) {
    Event first;
    LheParser(feed_.reader()).parse(feed_.first_event(), 0, first);
    info_.card = lhe_card(header(), settings);
    if (settings.level == Level::hard) return;

    settings.variations.scales = settings.variations.pdf = false;  // the file has those weights
    pdf_ = is_foreign() ? pdf_for_foreign_events(settings) : make_pdf(settings);
    if (!is_foreign()) process_ = make_hard_process(settings, pdf_.get());
    settings.seed = seed_for_file(settings.seed, first);
    evolution_.emplace(settings, pdf_.get(), process_.get());
    if (settings.variations.shower) info_.weight_groups.push_back(Evolution::shower_weight_group());
  }

  const RunInfo& info() const override { return info_; }
  bool is_foreign() const override { return header().run.card.empty(); }
  std::vector<std::string> notes() const override {
    return lhe_notes(header(), feed_.reader().name(), pdf_ ? &pdf_->metadata() : nullptr);
  }
  std::unique_ptr<Worker> make_worker() override { return std::make_unique<LheWorker>(*this); }

 private:
  class LheWorker final : public Worker {
   public:
    explicit LheWorker(LheSource& source)
        : source_(&source), parser_(source.feed_.reader()), masses_(source.masses_) {}

    EventRange claim(EventRange wanted) override { return source_->feed_.take(wanted, blocks_); }
    Tally& tally() override { return scratch_.tally; }

    void make(std::uint64_t number, Event& event) override {
      auto block = blocks_.begin();
      while (number >= block->first_event + block->events.size()) ++block;
      const std::size_t i = number - block->first_event;
      const std::optional<Evolution>& evolution = source_->evolution_;
      Event& hard = evolution ? hard_ : event;
      parser_.parse(*block, i, hard);
      give_protons_mass(hard);
      if (!evolution) return check_conservation(event, FreePartons::allowed);
      try {
        if (source_->process_) check_our_layout(hard);
        masses_.give_to(hard);
      } catch (const InputError& error) {
        throw InputError(fmt::format("{}:{}: event {}: {}", source_->feed_.reader().name(),
                                     block->events[i].line, number, error.what()));
      }
      evolution->evolve(hard, event, scratch_);
    }

   private:
    LheSource* source_;
    LheParser parser_;
    PartonMasses masses_;
    std::vector<LheBlock> blocks_;
    Event hard_;
    Evolution::Scratch scratch_;
  };

  const LheHeader& header() const { return feed_.reader().header(); }

  LheFeed feed_;
  QuarkMasses masses_;
  RunInfo info_;
  std::unique_ptr<const Pdf> pdf_;
  std::unique_ptr<const HardProcess> process_;
  std::optional<Evolution> evolution_;
};

}  // namespace

std::unique_ptr<EventSource> lhe_events(LheFeed feed, const Settings& settings) {
  return std::make_unique<LheSource>(std::move(feed), settings);
}

}  // namespace qtilde
