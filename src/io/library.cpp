#include "io/library.hpp"

#include "base/text.hpp"
#include "io/document.hpp"
#include "io/text_file.hpp"

namespace femsteps {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> lessonFiles() {
    std::error_code failure;
    std::vector<fs::path> files;
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(lessonFolder(), failure)) {
        if (entry.path().extension() == ".toml" && entry.path().stem().extension() != ".practice") {
            files.push_back(entry.path());
        }
    }
    std::ranges::sort(files);
    return files;
}

std::string titleOf(const fs::path& file) {
    try {
        const Entry document = parseDocument(readTextFile(file.string()), file.string());
        const Entry* title = document.find("title");
        return title == nullptr ? file.stem().string() : title->asText();
    } catch (const Error&) {
        return file.stem().string();
    }
}

} // namespace

fs::path lessonFolder() {
    // The build leaves a link to the lessons beside the program.
    std::error_code failure;
    return fs::canonical(fs::read_symlink("/proc/self/exe", failure).parent_path() / "lessons", failure);
}

std::vector<LibraryEntry> bundledLessons() {
    std::vector<LibraryEntry> lessons;
    for (const fs::path& file : lessonFiles()) {
        const std::string folder = file.parent_path().filename().string();
        lessons.push_back({capitalised(replaceAll(folder.substr(folder.find('-') + 1), "-", " ")),
                           titleOf(file), file.string()});
    }
    return lessons;
}

std::string firstLesson() {
    const std::vector<fs::path> files = lessonFiles();
    if (files.empty()) {
        throw Error("there is no folder of lessons beside the program",
                    "Name a problem file: femsteps FILE.");
    }
    return files.front().string();
}

bool isBundled(const std::string& path) {
    std::error_code ignored;
    const fs::path lessons = lessonFolder();
    return !lessons.empty() && fs::canonical(path, ignored).string().starts_with((lessons / "").string()) &&
           path.ends_with(".toml");
}

} // namespace femsteps
