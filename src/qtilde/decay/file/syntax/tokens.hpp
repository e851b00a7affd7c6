// The words of a decay file (docs/decay-files.md#statements).
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "qtilde/decay/file/syntax/statements.hpp"

namespace qtilde {

struct Token {
  std::string word;
  std::size_t line = 0;
};

/// A semicolon is a word of its own, and a comma is a blank.
std::vector<Token> tokens_of(const std::vector<std::string>& lines);

/// Hands out the words in turn, and throws InputError where one is not what it should be.
class TokenReader {
 public:
  /// `read` tells the particles' names, and must outlive it.
  TokenReader(std::vector<Token> tokens, const Statements& read)
      : tokens_(std::move(tokens)), read_(&read) {}

  bool at_end() const { return next_ == tokens_.size(); }
  /// Whether the statement has more words on its line.
  bool continues(const Token& statement) const;

  Token take(std::string_view wanted);
  void put_back() { --next_; }
  std::vector<Token> up_to_semicolon(std::size_t line);
  Token particle();
  /// A particle that can have a block.
  Token parent();

  [[noreturn]] void unknown_particle(const Token& token) const;

 private:
  std::vector<std::string> usable_names() const;

  std::vector<Token> tokens_;
  std::size_t next_ = 0;
  const Statements* read_;
};

}  // namespace qtilde
