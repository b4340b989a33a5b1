#include "cli/interrupt.hpp"

#include <csignal>

namespace eonplan::cli {
namespace {

std::atomic<bool> interrupted = false;

void on_signal(int /*signal*/) { interrupted = true; }

void handle_signal(int signal, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(signal, &action, nullptr);
}

}  // namespace

const std::atomic<bool>& interrupt_flag() {
  handle_signal(SIGINT, on_signal);
  handle_signal(SIGTERM, on_signal);
  handle_unless_ignored(SIGHUP, on_signal);
  return interrupted;
}

bool take_interrupt() { return interrupted.exchange(false); }

void handle_unless_ignored(int signal, void (*handler)(int)) {
  struct sigaction before {};
  sigaction(signal, nullptr, &before);
  if (before.sa_handler != SIG_IGN) handle_signal(signal, handler);
}

}  // namespace eonplan::cli
