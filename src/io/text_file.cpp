#include "io/text_file.hpp"

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace femsteps {

std::string readTextFile(const std::string& path) {
    constexpr std::uintmax_t largest = 64U << 20U;
    std::error_code failure;
    if (std::filesystem::is_directory(path, failure)) {
        throw Error({path}, "this is a folder, not a file", "Name a file in it.");
    }
    std::ifstream file(path, std::ios::binary);
    if (!file) {
        throw Error({path}, "cannot open the file: " + std::generic_category().message(errno),
                    "Check its name and folder.");
    }
    std::string text;
    for (std::string chunk(1U << 16U, '\0');
         file.read(chunk.data(), std::ssize(chunk)) || file.gcount() > 0;) {
        text.append(chunk, 0, file.gcount());
        if (text.size() > largest) {
            throw Error({path}, "the file is larger than 64 MB", "Check that it is the file you meant.");
        }
    }
    if (text.find('\0') != std::string::npos) {
        throw Error({path, 1}, "this is not UTF-8 text; it may be UTF-16 or a binary file",
                    "Save it as plain text with the encoding UTF-8.");
    }
    return text.starts_with("\xEF\xBB\xBF") ? text.substr(3) : text;
}

void writeTextFile(const std::string& path, const std::string& text) {
    const std::string draft = path + ".saving";
    std::ofstream file(draft, std::ios::binary);
    file << text;
    file.close();
    std::error_code failure(file ? 0 : errno, std::generic_category());
    if (file) {
        std::filesystem::rename(draft, path, failure);
    }
    if (!file || failure) {
        const std::string reason = failure.message();
        std::filesystem::remove(draft, failure);
        throw Error({path}, "cannot write the file: " + reason,
                    "Choose a folder that exists and that you may write to.");
    }
}

} // namespace femsteps
