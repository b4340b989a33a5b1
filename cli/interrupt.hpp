#pragma once

#include <atomic>

namespace eonplan::cli {

// From the first call on, SIGINT, SIGTERM and SIGHUP raise this flag in place of ending the program. A SIGHUP
// that is ignored, as under nohup, stays so.
const std::atomic<bool>& interrupt_flag();

// Lowers the flag, so that a later step can be interrupted in its turn. Returns whether it was raised.
bool take_interrupt();

void handle_unless_ignored(int signal, void (*handler)(int));

}  // namespace eonplan::cli
