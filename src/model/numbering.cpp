#include "model/numbering.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include <fmt/format.h>
#include <functional>
#include <regex>

namespace femsteps {
namespace {

/// The pattern's first group is the noun, and its second the number.
std::string renumberedText(const std::string& text, const std::regex& pattern,
                           const std::function<int(bool isElement, double number)>& change) {
    std::string result;
    std::size_t copied = 0;
    for (std::sregex_iterator match(text.begin(), text.end(), pattern); match != std::sregex_iterator();
         ++match) {
        result += text.substr(copied, match->position(2) - copied) +
                  std::to_string(change(lowerCase(match->str(1)) == "element", std::stod(match->str(2))));
        copied = match->position(2) + match->length(2);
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
    if (isPlain()) {
        return name;
    }
    static const std::regex member(R"(\b(node|reaction|element) ?\[ ?(\d{1,9}) ?\])");
    return renumberedText(name, member, [this](bool isElement, double number) {
        return indexOf(isElement ? "element" : "node", number) + 1;
    });
}

std::string Numbering::outward(const std::string& text) const {
    if (isPlain()) {
        return text;
    }
    static const std::regex member(R"(\b([Nn]ode|reaction|[Ee]lement)[\[ ](\d{1,9})\b)");
    return renumberedText(text, member, [this](bool isElement, double number) {
        const std::vector<int>& numbers = isElement ? elements : nodes;
        const int position = static_cast<int>(number);
        return position >= 1 && position <= countOf(numbers) ? numbers[position - 1] : position;
    });
}

} // namespace femsteps
