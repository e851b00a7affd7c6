#include "qtilde/decay/file/syntax/mass_reader.hpp"

#include <fmt/format.h>

#include "qtilde/core/pdg.hpp"
#include "qtilde/decay/file/syntax/vocabulary.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {

bool MassReader::statement(const Token& keyword, const std::string& word) {
  if (word == "particle") {
    MassStatements& masses = masses_of_next();
    masses.mass = mass();
    if (tokens_->continues(keyword)) masses.width = mass();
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
      read_->warnings.emplace_back(
          keyword.line, "qtilde takes a flat line shape for the lines of " + keyword.word);
  } else {
    return false;
  }
  return true;
}

void MassReader::inherit(const Token& alias, const std::string& original) {
  const auto masses = read_->masses.find(read_->key_of(original));
  if (masses == read_->masses.end()) return;
  read_->masses.emplace(read_->key_of(alias.word), masses->second);
  changed_.push_back(alias);
}

MassStatements& MassReader::masses_of_next() {
  const Token name = changed_.emplace_back(tokens_->parent());
  if (const int id = read_->id_of(name.word); pdg::is_lepton(id) || id == pdg::photon)
    read_->fail(name.line,
                "a decay file can change only the masses of hadrons. Take out this statement on " +
                    name.word);
  MassStatements& masses = read_->masses[read_->key_of(name.word)];
  masses.line = name.line;
  if (is_system(read_->id_of(name.word)))
    read_->warnings.emplace_back(
        name.line, fmt::format("what is said of the mass of {} has no effect", name.word));
  return masses;
}

double MassReader::mass() {
  const Token token = tokens_->take("a mass");
  const double value = read_->number(token.word, token.line);
  constexpr double most = 1000;
  if (value < 0 || value > most)
    read_->fail(token.line,
                fmt::format("a mass or width must lie between 0 and {} GeV, and {} does not", most,
                            token.word));
  return value;
}

bool MassReader::yes_or_no() {
  const Token token = tokens_->take("yes or no");
  const std::string word = lower_case(token.word);
  if (word != "yes" && word != "no")
    read_->fail(token.line, fmt::format("expected yes or no, not '{}'", token.word));
  return word == "yes";
}

}  // namespace qtilde
