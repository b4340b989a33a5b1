#include "cli/streams.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>

#include "cli/interrupt.hpp"

namespace eonplan::cli {
namespace {

std::atomic<bool> pipe_broke = false;

void on_broken_pipe(int /*signal*/) { pipe_broke = true; }

}  // namespace

void guard_streams() {
  // The next file to be opened would take a closed stream's number. Opened for reading, this still fails
  // writes.
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (::fcntl(stream, F_GETFD) < 0) ::open("/dev/null", O_RDONLY);
  }
  handle_unless_ignored(SIGPIPE, on_broken_pipe);
}

void tell(const std::string& text) { std::fputs(text.c_str(), stderr); }

void end_if_pipe_broke() {
  if (!pipe_broke) return;
  std::signal(SIGPIPE, SIG_DFL);
  std::raise(SIGPIPE);
}

}  // namespace eonplan::cli
