#include "qtilde/decay/file/syntax/tokens.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "qtilde/core/pdg.hpp"
#include "qtilde/io/stream/input_stream.hpp"
#include "qtilde/model/particle_names.hpp"
#include "qtilde/text/spelling.hpp"
#include "qtilde/text/unicode.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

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

bool TokenReader::continues(const Token& statement) const {
  return next_ < tokens_.size() && tokens_[next_].line == statement.line &&
         tokens_[next_].word != ";";
}

Token TokenReader::take(std::string_view wanted) {
  if (next_ < tokens_.size()) return tokens_[next_++];
  read_->fail(tokens_.back().line, fmt::format("the file ends where {} should follow", wanted));
}

std::vector<Token> TokenReader::up_to_semicolon(std::size_t line) {
  std::vector<Token> words;
  for (; next_ < tokens_.size() && lower_case(tokens_[next_].word) != "enddecay"; ++next_) {
    if (tokens_[next_].word == ";") {
      ++next_;
      return words;
    }
    words.push_back(tokens_[next_]);
  }
  read_->fail(line, "a semicolon is missing after the model");
}

Token TokenReader::particle() {
  Token token = take("a particle");
  if (read_->id_of(token.word) == 0) unknown_particle(token);
  return token;
}

Token TokenReader::parent() {
  Token token = particle();
  if (pdg::is_parton(read_->id_of(token.word)))
    read_->fail(token.line,
                token.word + " is a parton, and can only be a product of a PYTHIA channel");
  return token;
}

void TokenReader::unknown_particle(const Token& token) const {
  if (const int id = pdg::magnitude(particle_number(token.word).value_or(0));
      id >= pdg::z_boson && id <= pdg::higgs_boson) {
    read_->fail(
        token.line,
        fmt::format("a decay file takes only hadrons, leptons and photons, and not {}. Choose a "
                    "boson's decays with decay.z, decay.w_plus, decay.w_minus or decay.higgs",
                    token.word));
  }
  read_->fail(
      token.line,
      fmt::format("'{}' is neither an alias nor a hadron, lepton or photon of qtilde's table{}",
                  token.word, suggestion(token.word, usable_names())));
}

std::vector<std::string> TokenReader::usable_names() const {
  std::vector<std::string> names;
  for (const std::string& name : particle_names()) {
    if (read_->id_of(name) != 0) names.push_back(name);
  }
  for (const auto& [name, id] : read_->aliases) names.push_back(name);
  return names;
}

}  // namespace qtilde
