#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "qtilde/decay/file/syntax/block_reader.hpp"
#include "qtilde/decay/file/syntax/mass_reader.hpp"
#include "qtilde/decay/file/syntax/rare_species.hpp"
#include "qtilde/decay/file/syntax/statements.hpp"
#include "qtilde/decay/file/syntax/vocabulary.hpp"
#include "qtilde/model/particle_names.hpp"
#include "qtilde/text/unicode.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

std::shared_ptr<const ParticleTable> table_for(const std::vector<Token>& tokens,
                                               const ParticleTable& table) {
  std::vector<int> ids;
  for (const Token& token : tokens) {
    for (const std::string& name : {token.word, stem_of_signal(token.word)}) {
      if (const std::optional<int> id = particle_number(name)) ids.push_back(*id);
    }
  }
  return with_rare_species(table, ids);
}

class StatementReader {
 public:
  StatementReader(const DecayFileText& text, std::vector<Token> tokens, const ParticleTable& table)
      : read_{.table = &table,
              .own_table = table_for(tokens, table),
              .file = text.path.empty() ? "decay.forced" : printable(text.path),
              .numbers = predefined_numbers()},
        of_run_(&table),
        tokens_(std::move(tokens), read_) {
    if (read_.own_table) read_.table = read_.own_table.get();
  }

  Statements read() {
    while (!tokens_.at_end() && statement()) {
    }
    make_copies([](const Token&) { return true; });
    for (const Token& name : masses_.changed()) {
      if (read_.block_of(name.word) != no_block || is_system(read_.id_of(name.word))) continue;
      add({name.line, name.word, usual_channels_of(name), true});
    }
    return std::move(read_);
  }

 private:
  /// Those of CopyDecay and CDecay. They wait, as a block may follow the statement that copies it.
  template <class Wanted>
  void make_copies(const Wanted& is_wanted) {
    for (const auto& [name, source] : copies_) {
      if (is_wanted(name)) add(copied(name, source));
    }
    for (const Token& name : conjugated_) {
      if (is_wanted(name)) add(conjugated(name));
    }
    std::erase_if(copies_, [&](const auto& copy) { return is_wanted(copy.first); });
    std::erase_if(conjugated_, is_wanted);
  }

  /// False at the file's End.
  bool statement() {
    const Token keyword = tokens_.take("a statement");
    const std::string word = lower_case(keyword.word);
    if (word == "end") return false;
    if (word == "alias") {
      alias();
    } else if (word == "chargeconj") {
      charge_conjugates();
    } else if (word == "define") {
      define();
    } else if (word == "modelalias") {
      blocks_.model_alias();
    } else if (word == "decay") {
      add(blocks_.decay());
    } else if (word == "cdecay") {
      conjugated_.push_back(tokens_.parent());
    } else if (word == "copydecay") {
      const Token name = tokens_.parent();
      copies_.emplace_back(name, tokens_.particle().word);
    } else if (word == "yesphotos" || word == "yesfsr") {
      read_.radiating = Radiating::all;
    } else if (word == "normalphotos" || word == "normalfsr") {
      read_.radiating = Radiating::marked;
    } else if (word == "nophotos" || word == "nofsr") {
      read_.radiating = Radiating::none;
    } else if (word == "removedecay") {
      remove_channels();
    } else if (const std::string_view reason = reason_to_skip(word); !reason.empty()) {
      while (tokens_.continues(keyword)) tokens_.take("a word");
      read_.warnings.emplace_back(keyword.line,
                                  fmt::format("{} has no effect, as {}", keyword.word, reason));
    } else if (word != ";" && !masses_.statement(keyword, word)) {
      read_.fail(
          keyword.line,
          fmt::format("'{}' is no statement that qtilde takes. It takes Alias, ChargeConj, Define, "
                      "ModelAlias, Decay, CDecay, CopyDecay, RemoveDecay, Particle, ChangeMassMin, "
                      "ChangeMassMax, those of line shapes and photons, and End",
                      keyword.word));
    }
    return true;
  }

  /// Arguments get their values when the whole file has been read.
  void define() {
    const Token name = tokens_.take("a name");
    const Token word = tokens_.take("a number");
    const double value = read_.number(word.word, word.line);
    double& known = read_.numbers.try_emplace(name.word, value).first->second;
    if (std::exchange(known, value) == value) return;
    const auto names_it = [&](const std::string& one) {
      return one == name.word || one == '-' + name.word;
    };
    for (const DecayStatement& block : read_.decays) {
      for (const ChannelStatement& channel : block.channels) {
        if (std::ranges::none_of(channel.arguments, names_it)) continue;
        read_.fail(name.line,
                   fmt::format("line {} has used another value of {}. Choose another name",
                               channel.line, name.word));
      }
    }
  }

  std::vector<ChannelStatement> usual_channels_of(const Token& name) const {
    return usual_channels(read_.table->with_id(read_.id_of(name.word)), name.line);
  }

  std::vector<int> sorted_products(const ChannelStatement& channel) const {
    std::vector<int> ids;
    ids.reserve(channel.products.size());
    for (const std::string& name : channel.products) ids.push_back(read_.id_of(name));
    if (channel.usual)
      ids.assign(channel.usual->products().begin(), channel.usual->products().end());
    std::ranges::sort(ids);
    return ids;
  }

  /// Each entry names products, and ends in a semicolon.
  void remove_channels() {
    const Token name = tokens_.parent();
    make_copies(
        [&](const Token& one) { return read_.key_of(one.word) == read_.key_of(name.word); });
    if (read_.block_of(name.word) == no_block) {
      const bool has_table = !is_system(read_.id_of(name.word));
      add({name.line, name.word,
           has_table ? usual_channels_of(name) : std::vector<ChannelStatement>{}});
    }
    auto& channels = read_.decays[static_cast<std::size_t>(read_.block_of(name.word))].channels;
    for (Token first = tokens_.take("Enddecay"); lower_case(first.word) != "enddecay";
         first = tokens_.take("Enddecay")) {
      tokens_.put_back();
      ChannelStatement removed;
      for (const Token& word : tokens_.up_to_semicolon(first.line)) {
        if (read_.id_of(word.word) == 0) tokens_.unknown_particle(word);
        removed.products.push_back(word.word);
      }
      const std::vector<int> ids = sorted_products(removed);
      if (std::erase_if(channels, [&](const ChannelStatement& one) {
            return sorted_products(one) == ids;
          }) == 0)
        read_.warnings.emplace_back(first.line, name.word + " has no such channel to remove");
    }
  }

  void alias() {
    const Token name = tokens_.take("a name");
    const std::string original = tokens_.particle().word;
    const int id = read_.id_of(original);
    // An alias may take the name of a parton or a rare hadron.
    const bool is_taken = read_.aliases.contains(name.word) ||
                          of_run_->index_of(particle_number(name.word).value_or(0)) != no_species;
    if (const int known = read_.id_of(name.word); is_taken && known != id) {
      read_.fail(name.line, fmt::format("{} already stands for {}. Choose another name", name.word,
                                        particle_name(known)));
    }
    read_.aliases[name.word] = id;
    masses_.inherit(name, original);
  }

  void charge_conjugates() {
    const Token a = tokens_.particle();
    const Token b = tokens_.particle();
    if (read_.table->antiparticle(read_.id_of(a.word)) != read_.id_of(b.word)) {
      read_.fail(a.line, fmt::format("{} is not the antiparticle of {}", b.word, a.word));
    }
    read_.conjugates[a.word] = b.word;
    read_.conjugates[b.word] = a.word;
  }

  const DecayStatement& source_of(const Token& name, const std::string& source) const {
    const int block = read_.block_of(source);
    if (block == no_block) {
      read_.fail(name.line, fmt::format("{} is to take the decays of {}, which has no Decay block",
                                        name.word, source));
    }
    return read_.decays[static_cast<std::size_t>(block)];
  }

  DecayStatement copied(const Token& name, const std::string& source) const {
    return {name.line, name.word, source_of(name, source).channels};
  }

  DecayStatement conjugated(const Token& name) const {
    const auto conjugate = [&](const std::string& of) {
      std::string other = read_.conjugate_of(of);
      if (!other.empty()) return other;
      read_.fail(
          name.line,
          fmt::format("CDecay needs the antiparticle of {0}. Add a line ChargeConj {0} NAME", of));
    };
    DecayStatement block = copied(name, conjugate(name.word));
    for (ChannelStatement& one : block.channels) {
      for (std::string& product : one.products) product = conjugate(product);
      for (std::size_t k = 0; one.usual && k < one.usual->size; ++k)
        one.usual->ids[k] = read_.table->antiparticle(one.usual->ids[k]);
    }
    return block;
  }

  void add(DecayStatement block) {
    constexpr std::size_t max_blocks = 2000;
    if (read_.decays.size() == max_blocks)
      read_.fail(block.line, fmt::format("over the limit of {} blocks", max_blocks));
    constexpr std::size_t max_channels = 30'000;
    channels_ += block.channels.size();
    if (channels_ > max_channels) {
      read_.fail(block.line,
                 fmt::format("over the limit of {} channels, with those that CDecay and "
                             "CopyDecay make",
                             max_channels));
    }
    if (const int place = read_.block_of(block.parent); place != no_block) {
      DecayStatement& kept = read_.decays[static_cast<std::size_t>(place)];
      if (block.line >= kept.line) std::swap(block, kept);
      read_.warnings.emplace_back(
          kept.line,
          fmt::format("these decays of {} replace those of line {}", kept.parent, block.line));
      return;
    }
    read_.places[read_.key_of(block.parent)] = static_cast<int>(read_.decays.size());
    read_.decays.push_back(std::move(block));
  }

  Statements read_;
  const ParticleTable* of_run_;
  TokenReader tokens_;
  BlockReader blocks_{tokens_, read_};
  MassReader masses_{tokens_, read_};
  std::size_t channels_ = 0;
  std::vector<std::pair<Token, std::string>> copies_;
  std::vector<Token> conjugated_;
};

}  // namespace

Statements read_statements(const DecayFileText& text, const ParticleTable& table) {
  std::size_t size = 0;
  constexpr std::size_t quotes_and_comma = 4;
  for (const std::string& line : text.lines)
    size += line.empty() ? 0 : line.size() + quotes_and_comma;
  if (size > max_statements_size) {
    throw InputError(fmt::format(
        "{}: over the limit of {} bytes, comments apart. Give only the signal's decays: all "
        "other particles decay by qtilde's own table.",
        text.path.empty() ? "decay.forced" : text.path, max_statements_size));
  }
  return StatementReader(text, tokens_of(text.lines), table).read();
}

}  // namespace qtilde
