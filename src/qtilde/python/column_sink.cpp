#include "qtilde/python/column_sink.hpp"

#include <algorithm>
#include <array>

#include "qtilde/core/pdg.hpp"

namespace qtilde {
namespace {

class ColumnBlock final : public Sink::Block {
 public:
  ColumnBlock(Record record, std::uint64_t events, EventColumns& all)
      : record_(record), events_(static_cast<double>(events)), all_(&all) {}

  void add(const Event& event) override {
    choose_particles(event);
    add_momenta();
    if (record_ == Record::history) add_history(event);
    add_info(event);
  }

  void commit() override {
    for (std::int64_t& end : own_.end) end += static_cast<std::int64_t>(all_->id.size());
    for (std::int64_t& origin : own_.origin) origin += static_cast<std::int64_t>(all_->x.size());
    // Room for the whole run at the rate so far, so that a column is seldom moved.
    const double growth =
        1.2 * events_ / static_cast<double>(all_->number.size() + own_.number.size());
    const auto move = [growth](const char*, auto& from, auto& to) {
      if (const std::size_t size = to.size() + from.size(); size > to.capacity()) {
        to.reserve(static_cast<std::size_t>(growth * static_cast<double>(size)));
      }
      to.append(from.begin(), from.size());
      from.clear();
    };
    for_each_column(move, own_, *all_);
  }

 private:
  /// Without a branch on the status, which no processor could predict.
  void choose_particles(const Event& event) {
    chosen_.resize(event.particles.size());
    const bool every = record_ == Record::history;
    std::size_t count = 0;
    for (const Particle& particle : event.particles) {
      chosen_[count] = &particle;
      count += every || particle.status == Status::final ? 1 : 0;
    }
    chosen_.resize(count);
  }

  template <class T, class Value>
  void fill(Column<T>& column, const Value& value) {
    T* out = column.extend(chosen_.size());
    for (const Particle* particle : chosen_) *out++ = static_cast<T>(value(*particle));
  }

  void add_momenta() {
    fill(own_.px, [](const Particle& a) { return a.p.x; });
    fill(own_.py, [](const Particle& a) { return a.p.y; });
    fill(own_.pz, [](const Particle& a) { return a.p.z; });
    fill(own_.energy, [](const Particle& a) { return a.p.e; });
    fill(own_.id, [](const Particle& a) { return a.id; });
    fill(own_.charge, [this](const Particle& a) { return charge_of(a.id); });
  }

  void add_history(const Event& event) {
    fill(own_.mass, [](const Particle& a) { return a.mass; });
    fill(own_.status, [](const Particle& a) { return a.status; });
    fill(own_.helicity, [](const Particle& a) { return a.helicity; });
    fill(own_.mother, [](const Particle& a) { return a.mother; });
    fill(own_.second_mother, [](const Particle& a) { return a.second_mother; });
    fill(own_.colour, [](const Particle& a) { return a.colour; });
    fill(own_.anticolour, [](const Particle& a) { return a.anticolour; });
    fill(own_.origin, [first = own_.x.size()](const Particle& a) { return first + a.origin; });
    const std::vector<Vec4>& positions = event.positions;
    std::ranges::transform(positions, own_.x.extend(positions.size()), &Vec4::x);
    std::ranges::transform(positions, own_.y.extend(positions.size()), &Vec4::y);
    std::ranges::transform(positions, own_.z.extend(positions.size()), &Vec4::z);
    std::ranges::transform(positions, own_.t.extend(positions.size()), &Vec4::e);
  }

  void add_info(const Event& event) {
    const EventInfo& info = event.info;
    own_.number.add(static_cast<std::int64_t>(info.number));
    own_.end.add(static_cast<std::int64_t>(own_.id.size()));
    own_.weight.add(info.weight);
    own_.scale.add(info.scale);
    own_.alpha_s.add(info.alpha_s);
    own_.alpha_em.add(info.alpha_em);
    own_.variations.append(event.variations.data(), event.variations.size());
    if (!info.pdf) return;
    const PdfInfo& pdf = *info.pdf;
    const std::array row{1.0 * pdf.id1, 1.0 * pdf.id2, pdf.x1, pdf.x2, pdf.scale, pdf.xf1, pdf.xf2};
    own_.pdf.append(row.data(), row.size());
  }

  /// Working a charge out from the digits takes longer than storing all the rest.
  float charge_of(int id) {
    KnownCharge& known = charges_[static_cast<unsigned>(id) % charges_.size()];
    if (known.id != id) known = {id, static_cast<float>(pdg::three_charge(id)) / 3};
    return known.charge;
  }

  struct KnownCharge {
    int id = 0;
    float charge = 0;
  };

  Record record_;
  double events_;
  EventColumns* all_;
  EventColumns own_;
  std::vector<const Particle*> chosen_;
  std::array<KnownCharge, 1024> charges_{};
};

}  // namespace

std::unique_ptr<Sink::Block> ColumnSink::make_block() {
  return std::make_unique<ColumnBlock>(record_, events_, columns_);
}

}  // namespace qtilde
