#include "qtilde/decay/file/translation/translation.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "qtilde/core/constants.hpp"
#include "qtilde/core/math.hpp"
#include "qtilde/core/pdg.hpp"

namespace qtilde {

Translation::Translation(const Statements& file, int parent, const ChannelStatement& statement)
    : file_(&file), statement_(&statement), parent_(parent) {
  made.channel = statement.usual.value_or(DecayChannel{});
  made.channel.weight = statement.weight;
  made.blocks.fill(no_block);
  made.has_spin = true;
  made.radiates =
      file.radiating == Radiating::all || (file.radiating == Radiating::marked && statement.photos);
  for (const std::string& name : statement.products) {
    made.blocks[made.channel.size] = file.block_of(name);
    made.channel.ids[made.channel.size++] = file.id_of(name);
  }
}

char Translation::kind(int id) const {
  if (file_->table->index_of(id) == no_species) return 'Q';
  if (id == pdg::photon) return 'G';
  if (pdg::is_lepton(id)) return id % 2 == 0 ? 'N' : (pdg::magnitude(id) == pdg::tau ? 'T' : 'L');
  if (pdg::is_baryon(id)) return 'B';
  if (pdg::is_vector_meson(id)) return 'V';
  if (twice_spin(id) == 0) return pdg::magnitude(id) < 1000 ? 'P' : 'S';
  return twice_spin(id) == 2 ? 'A' : 'H';
}

bool Translation::arrange(std::string_view parent, std::initializer_list<std::string_view> kinds) {
  const auto is_of = [this](std::string_view letters, int one) {
    return letters.find(kind(one)) != std::string_view::npos;
  };
  if (!is_of(parent, parent_) || kinds.size() != size()) return false;
  const ForcedChannel before = made;
  for (std::size_t k = 0; k < kinds.size(); ++k) {
    std::size_t found = k;
    while (found < kinds.size() && !is_of(kinds.begin()[k], id(found))) ++found;
    if (found == kinds.size()) {
      made = before;
      return false;
    }
    exchange(k, found);
  }
  return true;
}

void Translation::exchange(std::size_t a, std::size_t b) {
  std::swap(made.channel.ids[a], made.channel.ids[b]);
  std::swap(made.blocks[a], made.blocks[b]);
}

bool Translation::take(DecayModel model) {
  made.channel.model = model;
  return true;
}

bool Translation::take(FileModel model) {
  made.arguments.model = model;
  return true;
}

bool Translation::phase_space() {
  made.has_spin = false;
  return take(DecayModel::phase_space);
}

void Translation::take_our_own(std::string_view part) {
  caution = fmt::format("this channel takes qtilde's own {}", part);
}

double Translation::argument(std::size_t k, double most) const {
  const std::string& model = statement_->model;
  if (k >= arguments())
    fail(fmt::format("{} needs more than {} arguments here", model, arguments()));
  const double value = file_->number(statement_->arguments[k], statement_->line);
  if (std::abs(value) > most)
    fail(fmt::format("the argument {} of {} is over the limit of {}", statement_->arguments[k],
                     model, most));
  return value;
}

std::complex<double> Translation::amplitude(std::size_t k) const {
  const double size = argument(k, 1e6);
  const Azimuth phase = math::turn(argument(k + 1, 1e6) / two_pi);
  return {size * phase.cos, size * phase.sin};
}

}  // namespace qtilde
