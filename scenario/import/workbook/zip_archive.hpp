#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "scenario/import/source.hpp"
#include "scenario/support/memory_file.hpp"

namespace eonplan::formats {

// Unpacks files on demand, and no more in all than a plain file may hold.
class ZipArchive {
 public:
  ZipArchive(const Source& source, std::string_view bytes);

  // Case does not count in a name.
  std::optional<std::string> unpack(const std::string& name);
  // Sorted, and in lower case.
  std::vector<std::string> names() const;

 private:
  struct Entry {
    std::uint64_t position = 0, number = 0, size = 0;
  };

  [[noreturn]] void fail_as_damaged() const;

  const Source& source_;
  MemoryFile file_;
  std::unique_ptr<void, int (*)(void*)> zip_;
  std::map<std::string, Entry> entries_;
  std::size_t unpacked_ = 0;
};

}  // namespace eonplan::formats
