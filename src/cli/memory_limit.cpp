#include "cli/memory_limit.hpp"

#include <algorithm>
#include <fstream>
#include <string>
#include <sys/resource.h>

// jemalloc reads its options here. With huge pages a large model takes a tenth of the page faults.
extern "C" {
const char* malloc_conf = "thp:always,narenas:1,dirty_decay_ms:300,oversize_threshold:4194304";
}

namespace femsteps {

void limitMemoryToWhatIsFree() {
// The address sanitizer reserves terabytes.
#ifndef __SANITIZE_ADDRESS__
    // Stacks, and the buffers of the BLAS and the graphics driver, count in full but are hardly touched.
    constexpr rlim_t untouched = 1ULL << 30U;
    rlim_t free = 0;
    std::ifstream info("/proc/meminfo");
    for (std::string word; info >> word;) {
        if (rlim_t kilobytes = 0; (word == "MemAvailable:" || word == "SwapFree:") && info >> kilobytes) {
            free += 1024 * kilobytes;
        }
    }
    if (rlim_t ofContainer = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> ofContainer) {
        free = std::min(free, ofContainer);
    }
    if (rlimit limit{}; free > 0 && getrlimit(RLIMIT_DATA, &limit) == 0) {
        limit.rlim_cur = std::min(limit.rlim_cur, free + untouched);
        setrlimit(RLIMIT_DATA, &limit);
    }
#endif
}

} // namespace femsteps
