#include "expression/parser.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "expression/evaluate.hpp"

#include <fmt/core.h>

#include <array>
#include <cctype>
#include <charconv>
#include <numbers>
#include <regex>
#include <utility>

namespace femsteps {
namespace {

constexpr int longestText = 4000;
constexpr int deepestNesting = 100;

bool isDigit(char letter) {
    return std::isdigit(static_cast<unsigned char>(letter)) != 0;
}

/// "10⁻¹²" as "10^-12".
std::string withRaisedPowers(const std::string& text) {
    constexpr auto raised =
        std::to_array<std::string_view>({"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁻"});
    std::string plain;
    bool wasRaised = false;
    for (const std::string& letter : characters(text)) {
        const int digit = letter.size() == 1 ? -1 : indexOf(raised, letter);
        plain += digit >= 0 && !wasRaised ? "^" : "";
        plain += digit < 0 ? letter : std::string(1, "0123456789-"[digit]);
        wasRaised = digit >= 0;
    }
    return plain;
}

bool startsName(char letter) {
    const auto code = static_cast<unsigned char>(letter);
    return std::isalpha(code) != 0 || letter == '_' || code >= 0x80;
}

class Parser {
public:
    Parser(std::string text, bool withCalculus) : text_(std::move(text)), withCalculus_(withCalculus) {}

    Expression whole() {
        Expression expression = disjunction();
        if (peek() != '\0') {
            failUnexpected();
        }
        return expression;
    }

private:
    char peek() {
        while (at_ < text_.size() && std::isspace(static_cast<unsigned char>(text_[at_])) != 0) {
            ++at_;
        }
        return text_[at_];
    }

    bool accept(std::string_view sign) {
        peek();
        const bool found = text_.compare(at_, sign.size(), sign) == 0;
        at_ += found ? sign.size() : 0;
        return found;
    }

    [[nodiscard]] std::string nameAt(std::size_t start) const {
        std::size_t end = start;
        while (startsName(text_[end]) || (end > start && isDigit(text_[end]))) {
            ++end;
        }
        return text_.substr(start, end - start);
    }

    std::string nextName() {
        peek();
        return nameAt(at_);
    }

    bool acceptWord(std::string_view word) { return nextName() == word && accept(word); }

    [[noreturn]] void failUnexpected() {
        const char next = peek();
        if (next == '\0') {
            throw Error("the expression ends too early", "Complete it, and close every parenthesis.");
        }
        std::string remedy = "Use numbers, names, parentheses and + - * / ^.";
        if (next == '=') {
            remedy = "Write == to compare.";
        } else if (next == ',') {
            remedy = "Write decimals with a point, and no separator between thousands.";
        } else if (startsName(next) || isDigit(next) || next == '(') {
            remedy = "Write * between factors, and a space between a number and its unit.";
        }
        throw Error("cannot read on from " + inQuotes(text_.substr(at_)), remedy);
    }

    Expression disjunction() {
        Expression left = conjunction();
        while (acceptWord("or")) {
            left = call("or", {left, conjunction()});
        }
        return left;
    }

    Expression conjunction() {
        Expression left = negation();
        while (acceptWord("and")) {
            left = call("and", {left, negation()});
        }
        return left;
    }

    Expression negation() { return acceptWord("not") ? call("not", {negation()}) : comparison(); }

    const char* acceptRelation() {
        for (const char* relation : {"<=", ">=", "==", "!=", "<", ">"}) {
            if (accept(relation)) {
                return relation;
            }
        }
        return nullptr;
    }

    /// "0 < x < 2" means what it does on paper.
    Expression comparison() {
        Expression left = sum();
        std::optional<Expression> chain;
        while (const char* relation = acceptRelation()) {
            const Expression right = sum();
            const Expression link = call(relation, {std::exchange(left, right), right});
            chain = chain ? call("and", {*chain, link}) : link;
        }
        return chain.value_or(left);
    }

    Expression sum() {
        std::vector<Expression> terms{product()};
        while (peek() == '+' || peek() == '-') {
            const bool subtracted = text_[at_++] == '-';
            terms.push_back(subtracted ? Expression(Operation::Negate, {product()}) : product());
        }
        return terms.size() == 1 ? terms.front() : Expression(Operation::Sum, terms);
    }

    Expression product() {
        Expression left = withUnit(signedPower());
        while (peek() == '*' || peek() == '/') {
            const Operation operation = text_[at_++] == '*' ? Operation::Multiply : Operation::Divide;
            const Expression right = signedPower();
            // "1/2 in" is half an inch, while "10 kN/2 m" divides by two metres.
            left = isPureNumber(left) ? withUnit({operation, {left, right}})
                                      : Expression(operation, {left, withUnit(right)});
        }
        return left;
    }

    static bool isPureNumber(const Expression& expression) {
        return !expression.is(Operation::Unit) && !expression.is(Operation::Variable) &&
               std::ranges::all_of(expression.operands(), isPureNumber);
    }

    Expression withUnit(const Expression& amount) {
        const std::string name = nextName();
        const auto last = text_.find_last_not_of(" \t", at_ - 1);
        const bool afterNumber =
            last + 1 < at_ && (isDigit(text_[last]) || text_[last] == '.' || text_[last] == ')');
        if (name.empty() || !afterNumber || name == "and" || name == "or") {
            return amount;
        }
        Expression unit = unitPower(0);
        while ((text_[at_] == '*' || text_[at_] == '/') && startsName(text_[at_ + 1]) &&
               text_[at_ + 1 + nameAt(at_ + 1).size()] != '(' && nameAt(at_ + 1) != "pi") {
            const Operation operation = text_[at_++] == '*' ? Operation::Multiply : Operation::Divide;
            unit = {operation, {unit, unitPower(joinedUnit)}};
        }
        return {Operation::Multiply, {amount, unit}};
    }

    Expression unitPower(double mark) {
        const std::string name = nextName();
        at_ += name.size();
        Expression unit(Operation::Unit, {}, name, mark);
        if (text_[at_] != '^') {
            return unit;
        }
        ++at_;
        const bool negative = accept("-");
        const Expression exponent = primary();
        return {Operation::Power, {unit, negative ? -exponent : exponent}};
    }

    Expression signedPower() {
        if (++depth_ > deepestNesting) {
            throw Error(fmt::format("the expression is nested more than {} deep", deepestNesting),
                        "Name its parts in [parameters].");
        }
        Expression result;
        if (accept("-")) {
            result = {Operation::Negate, {signedPower()}};
        } else if (accept("+")) {
            result = signedPower();
        } else {
            result = primary();
            const std::size_t end = at_;
            if (accept("^")) {
                result = {Operation::Power, {result, signedPower()}};
            } else {
                at_ = end;
            }
        }
        --depth_;
        return result;
    }

    Expression number() {
        double value = 0;
        const auto [end, error] = std::from_chars(text_.data() + at_, text_.data() + text_.size(), value);
        if (error == std::errc::result_out_of_range) {
            throw Error("a number is too large or too small to hold",
                        "Keep numbers between 1e-300 and 1e300.");
        }
        if (error != std::errc()) {
            failUnexpected();
        }
        at_ = end - text_.data();
        return value;
    }

    void closeParenthesis() {
        if (!accept(")")) {
            failUnexpected();
        }
    }

    Expression primary() {
        if (isDigit(peek()) || peek() == '.') {
            return number();
        }
        if (accept("(")) {
            Expression inner = disjunction();
            closeParenthesis();
            return inner;
        }
        const std::string name = nextName();
        if (name.empty()) {
            failUnexpected();
        }
        at_ += name.size();
        if (name == "pi") {
            return {Operation::Number, {}, name, std::numbers::pi};
        }
        return accept("(") ? arguments(name) : variable(name);
    }

    Expression arguments(const std::string& function) {
        const bool isCalculus = withCalculus_ && (function == "derivative" || function == "at");
        if (!isCalculus && !contains(functionNames(), function)) {
            throw Error("unknown function " + inQuotes(function),
                        function == "log" ? "Write ln or log10."
                                          : suggest(function, functionNames()) + " For a product, write *.");
        }
        std::vector<Expression> values{disjunction()};
        while (accept(",")) {
            values.push_back(disjunction());
        }
        closeParenthesis();
        checkArgumentCount(function, countOf(values));
        return call(function, std::move(values));
    }

    std::string text_;
    bool withCalculus_;
    std::size_t at_ = 0;
    int depth_ = 0;
};

} // namespace

std::string withPlainSigns(std::string text) {
    // "2x10^5" is one number, as "2e5" is.
    if (text.find("10") != std::string::npos && text.find_first_of("xX") != std::string::npos) {
        static const std::regex timesTen(R"((\d\.?) ?[xX] ?(10(\^|\*\*|⁻|⁰|¹|²|³|⁴|⁵|⁶|⁷|⁸|⁹)))");
        text = std::regex_replace(text, timesTen, "$1*$2");
    }
    text = withRaisedPowers(text);
    for (const auto& [from, to] : {std::pair{"−", "-"},
                                   {"–", "-"},
                                   {"×", "*"},
                                   {"·", "*"},
                                   {"⋅", "*"},
                                   {"**", "^"},

                                   {"π", "pi"},
                                   {"≤", "<="},
                                   {"≥", ">="},
                                   {"\u00A0", " "},
                                   {"°C", " degC"},
                                   {"°F", " degF"},
                                   {"°", " deg"},
                                   {"/ deg", "/deg"}}) {
        text = replaceAll(std::move(text), from, to);
    }
    return text;
}

Expression parseExpression(const std::string& text, bool withCalculus) {
    if (countOf(text) > longestText) {
        throw Error(fmt::format("the expression is longer than {} characters", longestText),
                    "Name its parts in [parameters].");
    }
    return Parser(withPlainSigns(text), withCalculus).whole();
}

} // namespace femsteps
