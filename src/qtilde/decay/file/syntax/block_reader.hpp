// The channels between Decay and Enddecay (docs/decay-files.md#statements).
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "qtilde/decay/file/syntax/tokens.hpp"

namespace qtilde {

/// Each call takes the words that follow a statement's keyword.
class BlockReader {
 public:
  BlockReader(TokenReader& tokens, const Statements& read) : tokens_(&tokens), read_(&read) {}

  void model_alias();
  DecayStatement decay();

 private:
  ChannelStatement channel(ChannelStatement read);
  /// Whether a word can be part of a channel, but not of a model's arguments.
  bool marks_model(const std::string& word) const;
  /// The words that follow a channel's particles may begin with a misspelt particle, or run on into
  /// the next channel.
  void check_model(std::span<const Token> words, std::size_t line) const;

  TokenReader* tokens_;
  const Statements* read_;
  std::map<std::string, std::vector<Token>> model_aliases_;
};

}  // namespace qtilde
