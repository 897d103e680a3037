#include "model/numbering.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include <fmt/format.h>
#include <functional>
#include <regex>

namespace femsteps {
namespace {

using NumberChange = std::function<int(bool isElement, int number)>;

std::string withEachNumber(const std::string& list, bool isElement, const NumberChange& change) {
    std::string result;
    for (std::size_t at = 0; at < list.size();) {
        const std::size_t end = std::min(list.find_first_not_of("0123456789", at), list.size());
        result += end > at ? std::to_string(change(isElement, std::stoi(list.substr(at, end - at))))
                           : list.substr(at, 1);
        at = std::max(end, at + 1);
    }
    return result;
}

std::string renumberedText(const std::string& text, const NumberChange& change) {
    static const std::regex member(
        R"(\\q\{[^}]*\}|\b([Nn]ode|reaction|[Ee]lement)(?: ?(\[ ?\d{1,9} ?\])| (\d{1,9})\b|s (\d{1,9}\b(?:(?:, | and | to )\d{1,9}\b(?! more))*)))");
    std::string result;
    std::size_t copied = 0;
    for (std::sregex_iterator match(text.begin(), text.end(), member); match != std::sregex_iterator();
         ++match) {
        for (int group = 2; group <= 4; ++group) {
            if ((*match)[group].matched) {
                result += text.substr(copied, match->position(group) - copied) +
                          withEachNumber(match->str(group), lowerCase(match->str(1)) == "element", change);
                copied = match->position(group) + match->length(group);
            }
        }
    }
    return result + text.substr(copied);
}

} // namespace

int Numbering::indexOf(const std::string& noun, double number) const {
    const std::vector<int>& numbers = noun == "element" ? elements : nodes;
    const auto found = std::ranges::lower_bound(numbers, number);
    if (!numbers.empty() && (found == numbers.end() || *found != number)) {
        throw Error(fmt::format("no {} has the number {}", noun, plainNumber(number)),
                    fmt::format("Use one of the file's own numbers, which lie between {} and {}.",
                                numbers.front(), numbers.back()));
    }
    return static_cast<int>(numbers.empty() ? number - 1 : static_cast<double>(found - numbers.begin()));
}

std::string Numbering::inward(const std::string& name) const {
    return isPlain() ? name : renumberedText(name, [this](bool isElement, int number) {
        return indexOf(isElement ? "element" : "node", number) + 1;
    });
}

std::string Numbering::inwardProse(const std::string& text) const {
    return isPlain() ? text : renumberedText(text, [this](bool isElement, int number) {
        const int index = femsteps::indexOf(isElement ? elements : nodes, number);
        return index < 0 ? number : index + 1;
    });
}

std::string Numbering::outward(const std::string& text) const {
    return isPlain() ? text : renumberedText(text, [this](bool isElement, int position) {
        const std::vector<int>& numbers = isElement ? elements : nodes;
        return position >= 1 && position <= countOf(numbers) ? numbers[position - 1] : position;
    });
}

Error Numbering::outward(const Error& error) const {
    return {error.place, outward(error.cause), outward(error.remedy), error.failure};
}

} // namespace femsteps
