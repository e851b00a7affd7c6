#include "qtilde/decay/file/syntax/block_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "qtilde/decay/file/syntax/vocabulary.hpp"
#include "qtilde/model/particle_names.hpp"
#include "qtilde/text/numbers.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

bool is_photos_mark(const std::string& word) { return word == "PHOTOS" || word == "FSR"; }

}  // namespace

void BlockReader::model_alias() {
  const Token name = tokens_->take("a name");
  model_aliases_[name.word] = tokens_->up_to_semicolon(name.line);
}

DecayStatement BlockReader::decay() {
  const Token name = tokens_->parent();
  DecayStatement block{name.line, name.word};
  for (Token first = tokens_->take("Enddecay"); lower_case(first.word) != "enddecay";
       first = tokens_->take("Enddecay")) {
    if (first.word == ";") continue;
    const std::optional<double> weight = parse_finite(first.word);
    if (!weight || *weight < 0 || *weight > 1e9) {
      read_->fail(first.line,
                  fmt::format("expected a branching fraction or Enddecay, not '{}'", first.word));
    }
    block.channels.push_back(channel({first.line, *weight}));
  }
  return block;
}

ChannelStatement BlockReader::channel(ChannelStatement read) {
  std::vector<Token> words = tokens_->up_to_semicolon(read.line);
  auto word = words.begin();
  for (; word != words.end() && read_->id_of(word->word) != 0; ++word)
    read.products.push_back(word->word);
  const auto take_photos_marks = [&] {
    for (; word != words.end() && is_photos_mark(word->word); ++word) read.photos = true;
  };
  take_photos_marks();
  if (word != words.end() && model_aliases_.contains(word->word)) {
    if (word + 1 != words.end()) read_->fail(read.line, "a semicolon is missing after the model");
    words = model_aliases_[word->word];
    word = words.begin();
    take_photos_marks();
  }
  if (word == words.end())
    read_->fail(read.line, "the channel has no model. End it in one, such as PHSP");
  check_model({word, words.end()}, read.line);
  read.model = word->word;
  while (++word != words.end()) read.arguments.push_back(word->word);
  return read;
}

bool BlockReader::marks_model(const std::string& word) const {
  return !read_->numbers.contains(word) &&
         (is_model_name(word) || is_photos_mark(word) || model_aliases_.contains(word));
}

void BlockReader::check_model(std::span<const Token> words, std::size_t line) const {
  const auto is_particle = [&](const Token& one) {
    return read_->id_of(one.word) != 0 && !read_->numbers.contains(one.word);
  };
  const auto is_model = [&](const Token& one) { return marks_model(one.word); };
  const std::span arguments = words.subspan(1);
  const bool runs_on = std::ranges::any_of(arguments, is_model);
  for (std::size_t k = 1; k + 1 < words.size(); ++k) {
    if (words[k].line > words[k - 1].line && parse_finite(words[k].word) &&
        is_particle(words[k + 1])) {
      read_->fail(line, "a semicolon is missing after the model");
    }
  }
  const std::string& model = words[0].word;
  if (!is_model_name(model) &&
      (runs_on || std::ranges::any_of(arguments, is_particle) || particle_number(model) ||
       model.ends_with('+') || model.ends_with('-'))) {
    tokens_->unknown_particle(words[0]);
  }
  if (runs_on) read_->fail(line, "a semicolon is missing after the model");
}

}  // namespace qtilde
