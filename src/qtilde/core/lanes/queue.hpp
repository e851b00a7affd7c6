// The list of what one step has to do (docs/performance.md#blocks).
#pragma once

#include <cassert>
#include <cstddef>
#include <utility>
#include <vector>

namespace qtilde {

/// No instruction set has more lanes.
inline constexpr std::size_t most_lanes = 8;

/// A reused list that grows as it must. It takes or drops an item without a branch, for choices
/// that a processor cannot predict.
template <class Item>
class Queue {
 public:
  Queue() = default;
  Queue(Queue&& other) noexcept { swap(other); }
  Queue& operator=(Queue&& other) noexcept {
    swap(other);
    return *this;
  }

  /// The new item holds what its place held before.
  Item& add() { return add_if(true); }
  void add(const Item& item) { add() = item; }
  /// An item that is not wanted may be written to all the same.
  Item& add_if(bool wanted) {
    if (end_ == limit_) [[unlikely]] {
      grow();
    }
    return *std::exchange(end_, end_ + static_cast<std::size_t>(wanted));
  }
  void add_if(bool wanted, const Item& item) { add_if(wanted) = item; }

  /// Calls `stays(item)` once for each, in order, and drops the others.
  template <class Predicate>
  void keep_if(const Predicate& stays) {
    Item* kept = begin();
    for (const Item& item : *this) {
      const bool is_kept = stays(item);
      *kept = item;
      kept += static_cast<std::size_t>(is_kept);
    }
    end_ = kept;
  }

  void clear() { end_ = begin(); }
  /// Any new items hold what their places held before.
  void resize(std::size_t new_size) {
    reserve(new_size);
    end_ = begin() + new_size;
  }
  /// No item moves until there are more than this.
  void reserve(std::size_t room) {
    while (static_cast<std::size_t>(limit_ - begin()) < room) grow();
  }
  void swap(Queue& other) noexcept {
    items_.swap(other.items_);
    std::swap(end_, other.end_);
    std::swap(limit_, other.limit_);
  }

  /// Repeats the last item behind the end, so that idle lanes compute something valid.
  void pad_to(std::size_t lanes) {
    for (std::size_t i = size(); i % lanes != 0; ++i) items_[i] = end_[-1];
  }

  std::size_t size() const { return static_cast<std::size_t>(end_ - begin()); }
  bool empty() const { return end_ == begin(); }
  Item& operator[](std::size_t i) {
    assert(i < size());
    return items_[i];
  }
  const Item& operator[](std::size_t i) const {
    assert(i < size());
    return items_[i];
  }
  Item* begin() { return items_.data(); }
  Item* end() { return end_; }
  const Item* begin() const { return items_.data(); }
  const Item* end() const { return end_; }

 private:
  [[gnu::noinline]] void grow() {
    const std::size_t used = size();
    items_.resize(2 * items_.size() + 2 * most_lanes);
    end_ = begin() + used;
    limit_ = begin() + items_.size();
  }

  std::vector<Item> items_;  ///< a multiple of `most_lanes`
  Item* end_ = nullptr;
  Item* limit_ = nullptr;
};

}  // namespace qtilde
