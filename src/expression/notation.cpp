#include "expression/notation.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "expression/evaluate.hpp"
#include "expression/parser.hpp"
#include "expression/units.hpp"

#include <fmt/core.h>

#include <cctype>
#include <charconv>

namespace femsteps {
namespace {

bool isFigure(char letter) {
    return letter >= '0' && letter <= '9';
}
bool isInName(char letter) {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_' ||
           static_cast<unsigned char>(letter) >= 0x80;
}

std::string withPlainPrimes(std::string text) {
    for (const auto& [from, to] : {std::pair{"′", "'"},
                                   {"’", "'"},
                                   {"‘", "'"},
                                   {"´", "'"},
                                   {"″", "''"},
                                   {"”", "''"},
                                   {"\"", "''"},
                                   {"‴", "'''"},
                                   {"⁗", "''''"},
                                   {"[", "("},
                                   {"]", ")"},
                                   {"{", "("},
                                   {"}", ")"}}) {
        text = replaceAll(std::move(text), from, to);
    }
    return withPlainSigns(text);
}

/// d2u/dx2, d^2u/dx^2 or d/dx.
struct Leibniz {
    std::string unknown{};
    int order = 1;
    std::size_t end = 0;
};

std::optional<Leibniz> leibnizAt(const std::string& text, std::size_t at) {
    const auto skip = [&](std::string_view letters) {
        at = std::min(text.size(), text.find_first_not_of(letters, at));
    };
    if (text[at++] != 'd') {
        return std::nullopt;
    }
    Leibniz found;
    skip("^");
    found.order = isFigure(text[at]) ? text[at++] - '0' : 1;
    for (skip(" "); isInName(text[at]); ++at) {
        found.unknown += text[at];
    }
    skip(" ");
    if (text[at++] != '/') {
        return std::nullopt;
    }
    skip(" ");
    if (text.compare(at, 2, "dx") != 0) {
        return std::nullopt;
    }
    at += 2;
    if (found.order > 1) {
        skip("^");
        if (text[at++] != '0' + found.order) {
            throw Error("the orders above and below the bar of a derivative differ",
                        "Write it like d2u/dx2.");
        }
    }
    found.end = at;
    return found;
}

class Rewriting {
public:
    Rewriting(std::string text, const Notation& notation)
        : text_(std::move(text)), notation_(notation), names_(notation.parameters) {
        names_.insert(names_.end(), {"x", "pi", "and", "or", "not", notation.unknown});
        std::ranges::copy(functionNames(), std::back_inserter(names_));
    }

    /// Up to the parenthesis that closes this level, or the end.
    std::string sequence(int depth = 0) {
        constexpr int deepest = 60;
        if (depth > deepest) {
            throw Error(fmt::format("the expression is nested more than {} deep", deepest),
                        "Name its parts in [parameters].");
        }
        std::string out;
        bool afterFactor = false;
        while (at_ < text_.size() && (text_[at_] != ')' || depth == 0)) {
            const char next = text_[at_];
            if (!isInName(next) && next != '(' && next != '.') {
                afterFactor = afterFactor && next == ' ';
                out += text_[at_++];
            } else if (const std::string name = nextName();
                       name == "and" || name == "or" || name == "not" || (afterFactor && isUnit(name))) {
                afterFactor = isUnit(name);
                at_ += name.size();
                out += name;
            } else {
                out += (afterFactor ? "*" : "") + factor(depth);
                afterFactor = true;
            }
        }
        return out;
    }

private:
    [[nodiscard]] bool isUnit(const std::string& name) const {
        return at_ > 1 && text_[at_ - 1] == ' ' && isFigure(text_[at_ - 2]) && !contains(names_, name) &&
               findUnit(name).has_value();
    }

    /// Whether a word is known names and figures run together, as in EIu or x2.
    [[nodiscard]] std::size_t firstPart(const std::string& word, int depth = 0) const {
        constexpr int mostParts = 8;
        for (std::size_t length = word.size(); length > 0 && depth < mostParts; --length) {
            if (contains(names_, word.substr(0, length)) &&
                (length == word.size() || firstPart(word.substr(length), depth + 1) > 0)) {
                return length;
            }
        }
        return 0;
    }

    [[nodiscard]] std::string nextName() const {
        std::size_t end = at_;
        while (isInName(text_[end]) && !isFigure(text_[at_]) &&
               (end == at_ || !contains(names_, text_.substr(at_, end - at_)) || !leibnizAt(text_, end))) {
            ++end;
        }
        const std::string word = text_.substr(at_, end - at_);
        const std::size_t first = firstPart(word);
        return first > 0 ? word.substr(0, first) : word;
    }

    bool opens() {
        const std::size_t next = text_.find_first_not_of(' ', at_);
        const bool found = next != std::string::npos && text_[next] == '(';
        at_ = found ? next : at_;
        return found;
    }

    std::string group(int depth) {
        ++at_;
        const std::string inner = sequence(depth + 1);
        const bool closed = at_ < text_.size();
        at_ += closed ? 1 : 0;
        return "(" + inner + (closed ? ")" : "");
    }

    std::string primary(int depth) {
        if (text_[at_] == '(') {
            return group(depth);
        }
        if (const std::optional<Leibniz> leibniz = leibnizAt(text_, at_);
            leibniz && !notation_.unknown.empty()) {
            at_ = leibniz->end;
            if (leibniz->unknown.empty() && !opens()) {
                throw Error("d/dx is not followed by parentheses", "Write it like d/dx(x du/dx).");
            }
            const std::string subject = leibniz->unknown == notation_.unknown ? "unknown" : leibniz->unknown;
            return fmt::format("derivative({}, {})", subject.empty() ? group(depth) : subject,
                               leibniz->order);
        }
        const std::string name = nextName();
        if (name.empty()) {
            double number = 0;
            const std::size_t length = std::max<std::size_t>(
                1, std::from_chars(text_.data() + at_, text_.data() + text_.size(), number).ptr -
                       text_.data() - at_);
            return text_.substr(std::exchange(at_, at_ + length), length);
        }
        at_ += name.size();
        if (name == notation_.unknown) {
            return "unknown";
        }
        if (name == "e" && !contains(names_, name)) {
            return "exp(1)";
        }
        const bool isCall = (contains(functionNames(), name) || !contains(names_, name)) &&
                            !contains(notation_.parameters, name);
        return isCall && name.size() > 1 && opens() ? name + group(depth) : name;
    }

    std::string factor(int depth) {
        std::string result = primary(depth);
        int primes = 0;
        for (; text_[at_] == '\''; ++at_) {
            ++primes;
        }
        result = primes > 0 ? fmt::format("derivative({}, {})", result, primes) : result;
        if (result.find("unknown") == std::string::npos) {
            return result;
        }
        if (text_.compare(at_, 3, "(x)") == 0) {
            at_ += 3;
        } else if (notation_.takesValues && result.find("at(") == std::string::npos && opens()) {
            result = fmt::format("at({}, {})", result, group(depth));
        }
        return result;
    }

    std::string text_;
    const Notation& notation_;
    std::vector<std::string> names_;
    std::size_t at_ = 0;
};

} // namespace

std::string unknownLetter(const std::string& equation, const std::vector<std::string>& parameters) {
    const std::string text = withPlainPrimes(equation);
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (const std::optional<Leibniz> leibniz = leibnizAt(text, at);
            leibniz && !leibniz->unknown.empty()) {
            return leibniz->unknown;
        }
        if (text[at] != '\'' || at == 0 || !isInName(text[at - 1])) {
            continue;
        }
        std::size_t start = at;
        while (start > 0 && isInName(text[start - 1]) && !isFigure(text[start - 1])) {
            --start;
        }
        // Factors may stand before it without a sign, as in EIw''''.
        std::string word = text.substr(start, at - start);
        std::vector<std::string> factors = parameters;
        factors.emplace_back("x");
        std::ranges::sort(factors, std::greater<>(), &std::string::size);
        for (auto factor = factors.begin(); factor != factors.end();) {
            const bool leads = word.size() > factor->size() && word.starts_with(*factor);
            word = leads ? word.substr(factor->size()) : word;
            factor = leads ? factors.begin() : factor + 1;
        }
        return word;
    }
    return "";
}

std::string inPlainSyntax(const std::string& printed, const Notation& notation) {
    return Rewriting(withPlainPrimes(printed), notation).sequence();
}

} // namespace femsteps
