#pragma once

#include <memory>
#include <mutex>
#include <utility>
#include <vector>

namespace qtilde {

/// Lends working space to whichever thread asks, so that callers need hold none.
template <class Space>
class Pool {
 public:
  struct Return {
    Pool* pool;
    void operator()(Space* space) const {
      const std::lock_guard lock(pool->mutex_);
      pool->free_.emplace_back(space);
    }
  };

  /// Calls `make`, in one thread at a time, if none is free.
  template <class Make>
  std::unique_ptr<Space, Return> borrow(const Make& make) {
    const std::lock_guard lock(mutex_);
    if (free_.empty()) {
      free_.reserve(++made_);  // so that returning one cannot fail
      free_.push_back(make());
    }
    Space* space = free_.back().release();
    free_.pop_back();
    return {space, Return{this}};
  }

 private:
  std::mutex mutex_;
  std::vector<std::unique_ptr<Space>> free_;
  std::size_t made_ = 0;
};

}  // namespace qtilde
