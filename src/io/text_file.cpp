#include "io/text_file.hpp"

#include "base/text.hpp"
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <iconv.h>
#include <optional>
#include <sstream>
#include <unistd.h>

namespace femsteps {

namespace {

std::optional<std::string> recoded(std::string bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    std::string text(3 * bytes.size(), '\0');
    char* from = bytes.data();
    char* to = text.data();
    std::size_t left = bytes.size();
    std::size_t room = text.size();
    const bool isWhole = iconv(converter, &from, &left, &to, &room) == 0;
    iconv_close(converter);
    text.resize(text.size() - room);
    return isWhole ? std::optional(text) : std::nullopt;
}

/// By the byte-order mark, or by the zeros that plain letters have. Null for an encoding of single bytes.
const char* wideEncodingOf(const std::string& bytes) {
    using namespace std::string_view_literals;
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
        return "UTF-32";
    }
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
        return "UTF-16";
    }
    if (bytes.size() < 4 || (bytes[0] == 0) == (bytes[1] == 0)) {
        return nullptr;
    }
    return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
}

std::filesystem::path usersFolder(const char* variable, const char* underHome) {
    const char* chosen = std::getenv(variable);
    const char* home = std::getenv("HOME");
    return (chosen != nullptr && *chosen != '\0'
                ? std::filesystem::path(chosen)
                : std::filesystem::path(home == nullptr ? "." : home) / underHome) /
           "femsteps";
}

} // namespace

std::string withoutControls(const std::string& text) {
    std::string clean;
    clean.reserve(text.size());
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto code = static_cast<unsigned char>(text[at]);
        const bool isHigh = code == 0xC2 && static_cast<unsigned char>(text[at + 1]) < 0xA0;
        if (isHigh || code == 0x7F || (code < ' ' && code != '\n' && code != '\t')) {
            clean += "\uFFFD";
            at += isHigh ? 1 : 0;
        } else {
            clean += text[at];
        }
    }
    return clean;
}

std::string decodedText(std::string bytes, const std::string& path) {
    const char* wide = wideEncodingOf(bytes);
    std::optional<std::string> text = recoded(bytes, wide == nullptr ? "UTF-8" : wide);
    if (!text && wide == nullptr) {
        text = recoded(std::move(bytes), "WINDOWS-1252");
    }
    if (!text || text->find('\0') != std::string::npos) {
        throw Error({path, 1},
                    "this is not plain text; it may be a spreadsheet's or a word processor's own format",
                    "Save it as plain text or CSV, with the encoding UTF-8.");
    }
    std::string lines =
        replaceAll(replaceAll(replaceAll(std::move(*text), "\uFEFF", ""), "\r\n", "\n"), "\r", "\n");
    lines.resize(lines.size() - (lines.ends_with('\x1A') ? 1 : 0));
    return withoutControls(lines);
}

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
    return decodedText(std::move(text), path);
}

void writeTextFile(const std::string& path, const std::string& text) {
    namespace fs = std::filesystem;
    std::error_code unknown;
    const fs::file_status old = fs::status(path, unknown);
    if (fs::exists(old) && (!fs::is_regular_file(old) || access(path.c_str(), W_OK) != 0)) {
        throw Error({path}, "cannot write the file: it is read-only, or no ordinary file",
                    "Choose another name.");
    }
    // A link stays a link, and the file keeps its permissions.
    const std::string target = fs::exists(old) ? fs::canonical(path, unknown).string() : path;
    const std::string draft = target + ".saving" + std::to_string(getpid());
    std::FILE* stream = std::fopen(draft.c_str(), "wb");
    bool isWritten = stream != nullptr && std::fwrite(text.data(), 1, text.size(), stream) == text.size() &&
                     std::fflush(stream) == 0 && fsync(fileno(stream)) == 0;
    isWritten = stream != nullptr && std::fclose(stream) == 0 && isWritten;
    std::error_code failure(isWritten ? 0 : errno, std::generic_category());
    if (isWritten) {
        if (fs::exists(old)) {
            fs::permissions(draft, old.permissions(), unknown);
        }
        fs::rename(draft, target, failure);
    }
    if (failure) {
        const std::string reason = failure.message();
        std::filesystem::remove(draft, failure);
        throw Error({path}, "cannot write the file: " + reason,
                    "Choose a folder that exists and that you may write to.");
    }
}

std::filesystem::path dataFolder() {
    return usersFolder("XDG_DATA_HOME", ".local/share");
}

std::filesystem::path configFolder() {
    return usersFolder("XDG_CONFIG_HOME", ".config");
}

} // namespace femsteps
