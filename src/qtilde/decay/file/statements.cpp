#include "qtilde/decay/file/statements.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>
#include <utility>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/decay/file/rare_species.hpp"
#include "qtilde/decay/file/vocabulary.hpp"
#include "qtilde/io/stream/input_stream.hpp"
#include "qtilde/model/particle_names.hpp"
#include "qtilde/model/tau_channels.hpp"
#include "qtilde/text/numbers.hpp"
#include "qtilde/text/spelling.hpp"
#include "qtilde/text/unicode.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

struct Token {
  std::string word;
  std::size_t line = 0;
};

/// A semicolon is a word of its own, and a comma is a blank.
std::vector<Token> tokens_of(const std::vector<std::string>& lines) {
  std::vector<Token> tokens;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    bool in_word = false;
    for (const char c : lines[i]) {
      const bool blank = c == ' ' || c == ',';
      if (!blank && (!in_word || c == ';')) tokens.push_back({"", i + 1});
      if (!blank) tokens.back().word += c;
      in_word = !blank && c != ';';
    }
  }
  return tokens;
}

bool is_photos_mark(const std::string& word) { return word == "PHOTOS" || word == "FSR"; }

/// Whether the line has the statement End, which begins it or follows a block.
bool cut_after_end(std::string& line) {
  const std::string lower = ' ' + lower_case(line) + ' ';
  constexpr std::string_view after_block = "enddecay end ";
  const std::size_t at = lower.find(after_block);
  if (lower.starts_with(" end ") || lower.starts_with(" end;")) {
    line.resize(3);
  } else if (at != std::string::npos) {
    line.resize(at + after_block.size() - 2);
  } else {
    return false;
  }
  return true;
}

/// LHCb's files use B0sig and the like without an Alias.
constexpr std::string_view signal_ending = "sig";

/// The name without that ending, or nothing.
std::string stem_of_signal(const std::string& name) {
  return name.ends_with(signal_ending) ? name.substr(0, name.size() - signal_ending.size()) : "";
}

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

/// The particle that a name stands for without any statement, or 0.
int own_number(const ParticleTable& table, const std::string& name) {
  const int id = particle_number(name).value_or(0);
  return id != 0 && table.index_of(id) != no_species ? id : parton_or_system(name);
}

class StatementReader {
 public:
  StatementReader(const DecayFileText& text, const ParticleTable& table)
      : tokens_(tokens_of(text.lines)),
        read_{.table = &table,
              .own_table = table_for(tokens_, table),
              .file = text.path.empty() ? "decay.forced" : printable(text.path),
              .numbers = predefined_numbers()},
        of_run_(&table) {
    if (read_.own_table) read_.table = read_.own_table.get();
  }

  Statements read() {
    while (next_ < tokens_.size() && statement()) {
    }
    // A block may be written after the statement that copies it.
    for (const auto& [name, source] : copies_) add(copied(name, source));
    for (const Token& name : conjugated_) add(conjugated(name));
    for (const Token& name : with_changed_mass_) {
      if (read_.block_of(name.word) != no_block || is_system(read_.id_of(name.word))) continue;
      add({name.line, name.word, usual_channels_of(name), true});
    }
    return std::move(read_);
  }

 private:
  /// False at the file's End.
  bool statement() {
    const Token keyword = take("a statement");
    const std::string word = lower_case(keyword.word);
    if (word == "end") return false;
    if (word == "alias") {
      alias();
    } else if (word == "chargeconj") {
      charge_conjugates();
    } else if (word == "define") {
      const Token name = take("a name");
      const Token value = take("a number");
      read_.numbers[name.word] = read_.number(value.word, value.line);
    } else if (word == "modelalias") {
      const Token name = take("a name");
      model_aliases_[name.word] = up_to_semicolon(name.line);
    } else if (word == "decay") {
      add(decay());
    } else if (word == "cdecay") {
      conjugated_.push_back(parent());
    } else if (word == "copydecay") {
      const Token name = parent();
      copies_.emplace_back(name, particle().word);
    } else if (word == "yesphotos" || word == "yesfsr") {
      read_.radiating = Radiating::all;
    } else if (word == "normalphotos" || word == "normalfsr") {
      read_.radiating = Radiating::marked;
    } else if (word == "nophotos" || word == "nofsr") {
      read_.radiating = Radiating::none;
    } else if (word == "removedecay") {
      remove_channels();
    } else if (const std::string_view reason = reason_to_skip(word); !reason.empty()) {
      while (continues(keyword)) ++next_;
      read_.warnings.emplace_back(keyword.line,
                                  fmt::format("{} has no effect, as {}", keyword.word, reason));
    } else if (word != ";" && !mass_statement(keyword, word)) {
      read_.fail(
          keyword.line,
          fmt::format("'{}' is no statement that qtilde takes. It takes Alias, ChargeConj, Define, "
                      "ModelAlias, Decay, CDecay, CopyDecay, RemoveDecay, Particle, ChangeMassMin, "
                      "ChangeMassMax, those of line shapes and photons, and End",
                      keyword.word));
    }
    return true;
  }

  bool continues(const Token& statement) const {
    return next_ < tokens_.size() && tokens_[next_].line == statement.line &&
           tokens_[next_].word != ";";
  }

  /// In GeV.
  double mass() {
    const Token token = take("a mass");
    const double value = read_.number(token.word, token.line);
    constexpr double most = 1000;
    if (value < 0 || value > most)
      read_.fail(token.line,
                 fmt::format("a mass or width must lie between 0 and {} GeV, and {} does not", most,
                             token.word));
    return value;
  }

  bool yes_or_no() {
    const Token token = take("yes or no");
    const std::string word = lower_case(token.word);
    if (word != "yes" && word != "no")
      read_.fail(token.line, fmt::format("expected yes or no, not '{}'", token.word));
    return word == "yes";
  }

  MassStatements& masses_of_next() {
    const Token name = with_changed_mass_.emplace_back(parent());
    if (const int id = read_.id_of(name.word); pdg::is_lepton(id) || id == pdg::photon)
      read_.fail(name.line,
                 "a decay file can change only the masses of hadrons. Take out this statement on " +
                     name.word);
    MassStatements& masses = read_.masses[read_.key_of(name.word)];
    masses.line = name.line;
    if (is_system(read_.id_of(name.word)))
      read_.warnings.emplace_back(
          name.line, fmt::format("what is said of the mass of {} has no effect", name.word));
    return masses;
  }

  /// False if the keyword begins none.
  bool mass_statement(const Token& keyword, const std::string& word) {
    if (word == "particle") {
      MassStatements& masses = masses_of_next();
      masses.mass = mass();
      if (continues(keyword)) masses.width = mass();
    } else if (word == "changemassmin" || word == "changemassmax") {
      MassStatements& masses = masses_of_next();
      (word == "changemassmin" ? masses.low : masses.high) = mass();
    } else if (word == "includebirthfactor") {
      MassStatements& masses = masses_of_next();
      masses.has_birth_factor = yes_or_no();
    } else if (word == "includedecayfactor") {
      MassStatements& masses = masses_of_next();
      masses.shape = yes_or_no() ? LineShapeKind::usual : LineShapeKind::fixed_width;
    } else if (word == "lsnonrelbw") {
      MassStatements& masses = masses_of_next();
      masses.shape = LineShapeKind::fixed_width;
      masses.has_birth_factor = false;
    } else if (word == "lsflat" || word == "lsmanydeltafunc") {
      masses_of_next().shape = LineShapeKind::flat;
      if (word != "lsflat")
        read_.warnings.emplace_back(
            keyword.line, "qtilde takes a flat line shape for the lines of " + keyword.word);
    } else {
      return false;
    }
    return true;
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
    const Token name = parent();
    if (read_.block_of(name.word) == no_block) {
      const bool has_table = !is_system(read_.id_of(name.word));
      add({name.line, name.word,
           has_table ? usual_channels_of(name) : std::vector<ChannelStatement>{}});
    }
    auto& channels = read_.decays[static_cast<std::size_t>(read_.block_of(name.word))].channels;
    for (Token first = take("Enddecay"); lower_case(first.word) != "enddecay";
         first = take("Enddecay")) {
      --next_;
      ChannelStatement removed;
      for (const Token& word : up_to_semicolon(first.line)) {
        if (read_.id_of(word.word) == 0) unknown_particle(word);
        removed.products.push_back(word.word);
      }
      const std::vector<int> ids = sorted_products(removed);
      if (std::erase_if(channels, [&](const ChannelStatement& one) {
            return sorted_products(one) == ids;
          }) == 0)
        read_.warnings.emplace_back(first.line, name.word + " has no such channel to remove");
    }
  }

  Token take(std::string_view wanted) {
    if (next_ < tokens_.size()) return tokens_[next_++];
    read_.fail(tokens_.back().line, fmt::format("the file ends where {} should follow", wanted));
  }

  std::vector<std::string> usable_names() const {
    std::vector<std::string> names;
    for (const std::string& name : particle_names()) {
      if (read_.id_of(name) != 0) names.push_back(name);
    }
    for (const auto& [name, id] : read_.aliases) names.push_back(name);
    return names;
  }

  [[noreturn]] void unknown_particle(const Token& token) const {
    if (const int id = pdg::magnitude(particle_number(token.word).value_or(0));
        id >= pdg::z_boson && id <= pdg::higgs_boson) {
      read_.fail(
          token.line,
          fmt::format("a decay file takes only hadrons, leptons and photons, and not {}. Choose a "
                      "boson's decays with decay.z, decay.w_plus, decay.w_minus or decay.higgs",
                      token.word));
    }
    read_.fail(
        token.line,
        fmt::format("'{}' is neither an alias nor a hadron, lepton or photon of qtilde's table{}",
                    token.word, suggestion(token.word, usable_names())));
  }

  Token particle() {
    Token token = take("a particle");
    if (read_.id_of(token.word) == 0) unknown_particle(token);
    return token;
  }

  /// A particle that can have a block.
  Token parent() {
    Token token = particle();
    if (pdg::is_parton(read_.id_of(token.word)))
      read_.fail(token.line,
                 token.word + " is a parton, and can only be a product of a PYTHIA channel");
    return token;
  }

  void alias() {
    const Token name = take("a name");
    const std::string original = particle().word;
    const int id = read_.id_of(original);
    // An alias may take the name of a parton or a rare hadron.
    const bool is_taken = read_.aliases.contains(name.word) ||
                          of_run_->index_of(particle_number(name.word).value_or(0)) != no_species;
    if (const int known = read_.id_of(name.word); is_taken && known != id) {
      read_.fail(name.line, fmt::format("{} already stands for {}. Choose another name", name.word,
                                        particle_name(known)));
    }
    read_.aliases[name.word] = id;
    // As in EvtGen, it inherits what has been said of the mass so far.
    if (const auto masses = read_.masses.find(read_.key_of(original));
        masses != read_.masses.end()) {
      read_.masses.emplace(read_.key_of(name.word), masses->second);
      with_changed_mass_.push_back(name);
    }
  }

  void charge_conjugates() {
    const Token a = particle();
    const Token b = particle();
    if (read_.table->antiparticle(read_.id_of(a.word)) != read_.id_of(b.word)) {
      read_.fail(a.line, fmt::format("{} is not the antiparticle of {}", b.word, a.word));
    }
    read_.conjugates[a.word] = b.word;
    read_.conjugates[b.word] = a.word;
  }

  std::vector<Token> up_to_semicolon(std::size_t line) {
    std::vector<Token> words;
    for (; next_ < tokens_.size() && lower_case(tokens_[next_].word) != "enddecay"; ++next_) {
      if (tokens_[next_].word == ";") {
        ++next_;
        return words;
      }
      words.push_back(tokens_[next_]);
    }
    read_.fail(line, "a semicolon is missing after the model");
  }

  DecayStatement decay() {
    const Token name = parent();
    DecayStatement block{name.line, name.word};
    for (Token first = take("Enddecay"); lower_case(first.word) != "enddecay";
         first = take("Enddecay")) {
      if (first.word == ";") continue;
      const std::optional<double> weight = parse_finite(first.word);
      if (!weight || *weight < 0 || *weight > 1e9) {
        read_.fail(first.line,
                   fmt::format("expected a branching fraction or Enddecay, not '{}'", first.word));
      }
      block.channels.push_back(channel({first.line, *weight}));
    }
    return block;
  }

  ChannelStatement channel(ChannelStatement read) {
    std::vector<Token> words = up_to_semicolon(read.line);
    auto word = words.begin();
    for (; word != words.end() && read_.id_of(word->word) != 0; ++word)
      read.products.push_back(word->word);
    if (word != words.end() && model_aliases_.contains(word->word)) {
      words = model_aliases_[word->word];
      word = words.begin();
    }
    for (; word != words.end() && is_photos_mark(word->word); ++word) read.photos = true;
    if (word == words.end())
      read_.fail(read.line, "the channel has no model. End it in one, such as PHSP");
    check_model({word, words.end()}, read.line);
    read.model = word->word;
    while (++word != words.end()) read.arguments.push_back(word->word);
    return read;
  }

  /// Whether a word can be part of a channel, but not of a model's arguments.
  bool marks_model(const std::string& word) const {
    return !read_.numbers.contains(word) &&
           (is_model_name(word) || is_photos_mark(word) || model_aliases_.contains(word));
  }

  /// The words that follow a channel's particles may begin with a misspelt particle, or run on into
  /// the next channel.
  void check_model(std::span<const Token> words, std::size_t line) const {
    const auto is_particle = [&](const Token& one) {
      return read_.id_of(one.word) != 0 && !read_.numbers.contains(one.word);
    };
    const auto is_model = [&](const Token& one) { return marks_model(one.word); };
    const std::span arguments = words.subspan(1);
    const bool runs_on = std::ranges::any_of(arguments, is_model);
    for (std::size_t k = 1; k + 1 < words.size(); ++k) {
      if (words[k].line > words[k - 1].line && parse_finite(words[k].word) &&
          is_particle(words[k + 1])) {
        read_.fail(line, "a semicolon is missing after the model");
      }
    }
    const std::string& model = words[0].word;
    if (!is_model_name(model) &&
        (runs_on || std::ranges::any_of(arguments, is_particle) || particle_number(model) ||
         model.ends_with('+') || model.ends_with('-'))) {
      unknown_particle(words[0]);
    }
    if (runs_on) read_.fail(line, "a semicolon is missing after the model");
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

  std::vector<Token> tokens_;
  std::size_t next_ = 0;
  std::size_t channels_ = 0;
  Statements read_;
  const ParticleTable* of_run_;
  std::map<std::string, std::vector<Token>> model_aliases_;
  std::vector<std::pair<Token, std::string>> copies_;
  std::vector<Token> conjugated_;
  std::vector<Token> with_changed_mass_;
};

}  // namespace

std::vector<std::string> statement_lines(std::string_view text) {
  std::vector<std::string> lines;
  std::vector<std::string_view> words;
  LineReader reader(text, "the decay file");
  while (const auto line = reader.next()) {
    split_words(line->substr(0, line->find('#')), words);
    // Cards and event files hold these lines, and must be UTF-8.
    lines.push_back(printable(fmt::format("{}", fmt::join(words, " "))));
    if (cut_after_end(lines.back())) break;
  }
  return lines;
}

int Statements::id_of(const std::string& name) const {
  if (const auto alias = aliases.find(name); alias != aliases.end()) return alias->second;
  if (const int id = own_number(*table, name); id != 0) return id;
  const int stem = own_number(*table, stem_of_signal(name));
  return table->index_of(stem) != no_species ? stem : 0;
}

std::string Statements::key_of(const std::string& name) const {
  // An alias may repeat its particle's own name.
  const int id = id_of(name);
  if (id != 0 && id == own_number(*table, name)) return fmt::format("particle {}", id);
  return id != 0 && id == own_number(*table, stem_of_signal(name)) ? fmt::format("signal {}", id)
                                                                   : name;
}

std::string Statements::conjugate_of(const std::string& name) const {
  if (const auto given = conjugates.find(name); given != conjugates.end()) return given->second;
  const int id = id_of(name);
  const int anti = table->antiparticle(id);
  if (anti == id) return name;
  if (aliases.contains(name)) return "";
  std::string other = table->index_of(anti) != no_species ? table->with_id(anti).name
                                                          : name_of_parton_or_system(anti);
  if (id != own_number(*table, name)) other += signal_ending;
  return id_of(other) == anti ? other : "";
}

int Statements::block_of(const std::string& name) const {
  const auto found = places.find(key_of(name));
  return found == places.end() ? no_block : found->second;
}

double Statements::number(const std::string& word, std::size_t line) const {
  if (const auto value = parse_finite(word)) return *value;
  const bool negated = word.starts_with('-');
  const auto defined = numbers.find(word.substr(negated ? 1 : 0));
  if (defined != numbers.end()) return negated ? -defined->second : defined->second;
  fail(line, fmt::format("'{0}' is no number. If it is a name, add a line Define {0} VALUE", word));
}

std::string Statements::at(std::size_t line, std::string_view text) const {
  return fmt::format("{}:{}: {}.", file, line, text);
}

void Statements::fail(std::size_t line, std::string_view cause) const {
  throw InputError(at(line, cause));
}

std::vector<ChannelStatement> usual_channels(const Species& species, std::size_t line,
                                             double weight) {
  const std::vector<DecayChannel> channels =
      pdg::magnitude(species.id) == pdg::tau ? with_pions(species.channels) : species.channels;
  double sum = 0;
  for (const DecayChannel& channel : channels) sum += channel.weight;
  std::vector<ChannelStatement> statements;
  statements.reserve(channels.size());
  for (const DecayChannel& channel : channels)
    statements.push_back(
        {.line = line, .weight = weight * channel.weight / sum, .photos = true, .usual = channel});
  return statements;
}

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
  return StatementReader(text, table).read();
}

}  // namespace qtilde
