#include <algorithm>
#include <istream>
#include <nlohmann/json.hpp>
#include <unordered_set>
#include <utility>

#include "scenario/import/syntax/tree.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

// Knows how far the parser has read, which the parser does not tell.
class LineCountingBuffer : public std::streambuf {
 public:
  explicit LineCountingBuffer(std::string_view text) : counted_(text.data()) {
    char* begin = const_cast<char*>(text.data());  // only read
    setg(begin, begin, begin + text.size());
  }

  int line() {
    for (; counted_ + 1 < gptr(); ++counted_) line_ += *counted_ == '\n' ? 1 : 0;
    return line_;
  }

 private:
  const char* counted_;
  int line_ = 1;
};

// The events of nlohmann's SAX interface.
class JsonTreeBuilder {
 public:
  JsonTreeBuilder(const Source& source, LineCountingBuffer& buffer) : source_(source), buffer_(buffer) {}
  Tree take() { return std::move(open_.front().children.front()); }

  bool null() { return string(""); }
  bool boolean(bool value) { return string(value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return string(std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) { return string(std::to_string(value)); }
  bool number_float(double value, const std::string& /*text*/) { return string(number_text(value)); }
  bool binary(const nlohmann::json::binary_t& /*bytes*/) { return null(); }
  bool string(const std::string& text) {
    open_.back().children.push_back(next_value(trim(text)));
    return true;
  }

  bool key(const std::string& text) {
    key_ = text;
    return true;
  }
  bool start_object(std::size_t size) { return start_array(size); }
  bool end_object() {
    std::unordered_set<std::string_view> keys;
    for (const Tree& child : open_.back().children) {
      if (!keys.insert(child.key).second) source_.fail(child.line, in_quotes(child.key) + " is given twice");
    }
    return end_array();
  }
  bool start_array(std::size_t /*size*/) {
    source_.require_at_most(open_.size(), limits::kDepth, "levels of nesting", buffer_.line());
    open_.push_back(next_value(""));
    return true;
  }
  bool end_array() {
    if (is_point_of_line()) return add_point_to_line();
    open_[open_.size() - 2].children.push_back(std::move(open_.back()));
    open_.pop_back();
    return true;
  }

  bool parse_error(std::size_t /*offset*/, const std::string& /*token*/, const std::exception& error) {
    // The library's text is "[its code] its place: the cause; last read: any amount of the file".
    std::string_view cause = error.what();
    cause = cause.substr(0, cause.find("; last read"));
    cause.remove_prefix(cause.find_first_of(cause.find(": ") == std::string_view::npos ? "]" : ":") + 1);
    source_.fail(buffer_.line(), "not valid JSON:" + std::string(cause.substr(0, 200)));
  }

 private:
  bool is_point_of_line() const {
    const std::vector<Tree>& numbers = open_.back().children;
    const auto is_plain = [](const Tree& item) {
      return item.key.empty() && item.children.empty() && !item.text.empty() && item.text.back() != ' ';
    };
    if (!open_.back().key.empty() || numbers.empty() || !std::ranges::all_of(numbers, is_plain)) return false;
    const auto owner =
        std::find_if(open_.rbegin(), open_.rend(), [](const Tree& tree) { return !tree.key.empty(); });
    return owner != open_.rend() && owner->key == "coordinates";
  }

  // As KML writes it. A Tree for each number would take twenty times the memory.
  bool add_point_to_line() {
    std::string& text = open_[open_.size() - 2].text;
    for (const Tree& number : open_.back().children) text.append(number.text).push_back(',');
    text.back() = ' ';
    values_ -= open_.back().children.size() + 1;
    open_.pop_back();
    return true;
  }

  Tree next_value(std::string_view text) {
    source_.require_at_most(++values_, kFileValues, "values", buffer_.line());
    source_.require_at_most(open_.back().children.size() + 1, kListItems, "items in one list",
                            buffer_.line());
    return {std::exchange(key_, ""), std::string(text), buffer_.line()};
  }

  const Source& source_;
  LineCountingBuffer& buffer_;
  std::vector<Tree> open_ = std::vector<Tree>(1);
  std::string key_;
  std::size_t values_ = 0;
};

// The length of the string or comment that begins the text, or else 1.
std::size_t json_skip(std::string_view text) {
  if (text.starts_with("//")) return text.find('\n');
  if (text.starts_with("/*")) return text.find("*/");
  std::size_t end = 1;
  if (text.front() != '"') return end;
  while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2 : 1;
  return end + 1;
}

// Python writes NaN and Infinity, which JSON lacks. As texts, they matter only where they are used.
std::string with_python_numbers_quoted(std::string_view text) {
  if (text.find("NaN") == std::string_view::npos && text.find("Infinity") == std::string_view::npos)
    return std::string(text);
  std::string json;
  while (!text.empty()) {
    std::string_view piece = text.substr(0, json_skip(text)), quote;
    for (const std::string_view word : {"NaN", "Infinity", "-Infinity"}) {
      if (!text.starts_with(word)) continue;
      piece = word;
      quote = "\"";
    }
    json.append(quote).append(piece).append(quote);
    text.remove_prefix(piece.size());
  }
  return json;
}

}  // namespace

Tree parse_json(const Source& source, std::string_view text) {
  const std::string json = with_python_numbers_quoted(text);
  LineCountingBuffer buffer(json);
  std::istream stream(&buffer);
  JsonTreeBuilder builder(source, buffer);
  nlohmann::json::sax_parse(stream, &builder, nlohmann::json::input_format_t::json, /*strict=*/true,
                            /*ignore_comments=*/true);
  return builder.take();
}

}  // namespace eonplan::formats
