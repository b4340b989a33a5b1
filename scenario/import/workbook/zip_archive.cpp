#include "scenario/import/workbook/zip_archive.hpp"

#include <fmt/core.h>
#include <minizip/unzip.h>

#include <algorithm>
#include <array>

#include "scenario/support/text.hpp"

namespace eonplan::formats {

ZipArchive::ZipArchive(const Source& source, std::string_view bytes)
    : source_(source), file_(bytes), zip_(unzOpen64(file_.path()), unzClose) {
  constexpr std::size_t kMostEntries = 10'000;
  if (!zip_) fail_as_damaged();
  std::size_t count = 0;
  for (int status = unzGoToFirstFile(zip_.get()); status != UNZ_END_OF_LIST_OF_FILE;
       status = unzGoToNextFile(zip_.get())) {
    source.require_at_most(++count, kMostEntries, "files in an archive");
    std::array<char, 512> name{};
    unz_file_info64 info{};
    unz64_file_pos place{};
    if (status != UNZ_OK || unzGetFilePos64(zip_.get(), &place) != UNZ_OK ||
        unzGetCurrentFileInfo64(zip_.get(), &info, name.data(), name.size() - 1, nullptr, 0, nullptr, 0) !=
            UNZ_OK) {
      fail_as_damaged();
    }
    std::ranges::replace(name, '\\', '/');
    entries_[lower_case(name.data())] = {place.pos_in_zip_directory, place.num_of_file,
                                         info.uncompressed_size};
  }
}

std::optional<std::string> ZipArchive::unpack(const std::string& name) {
  const auto found = entries_.find(lower_case(name));
  if (found == entries_.end()) return std::nullopt;
  const Entry& entry = found->second;
  if (entry.size > source_.room * limits::kFileBytes - unpacked_) {
    source_.fail(
        0, fmt::format(
               "it unpacks to more than the limit of {} MB; keep only the sheets or layers that are needed",
               source_.room * limits::kFileBytes >> 20));
  }
  unpacked_ += entry.size;
  // No more than the stated size is unpacked, and the checksum tells whether that was all.
  std::string bytes(entry.size, '\0');
  const unz64_file_pos place{entry.position, entry.number};
  if (unzGoToFilePos64(zip_.get(), &place) != UNZ_OK || unzOpenCurrentFile(zip_.get()) != UNZ_OK ||
      unzReadCurrentFile(zip_.get(), bytes.data(), bytes.size()) != std::ssize(bytes) ||
      unzCloseCurrentFile(zip_.get()) != UNZ_OK) {
    fail_as_damaged();
  }
  return bytes;
}

std::vector<std::string> ZipArchive::names() const {
  std::vector<std::string> all;
  all.reserve(entries_.size());
  for (const auto& entry : entries_) all.push_back(entry.first);
  return all;
}

void ZipArchive::fail_as_damaged() const {
  source_.fail(0, "this workbook or archive is damaged or cut short; copy or save it again");
}

}  // namespace eonplan::formats
