#include "symbolic/calculus.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "expression/print.hpp"
#include "symbolic/converter.hpp"

namespace femsteps {
namespace {

/// GiNaC reports a division by zero, or the logarithm of zero, by an exception of its own.
template <class Work>
auto guarded(const Work& work) {
    try {
        return work();
    } catch (const std::domain_error&) {
        throw Error("the expression divides by zero, or takes the logarithm of zero",
                    "Check its numbers and parameters.");
    }
}

void requireSmooth(const Converter& converter, const GiNaC::ex& expression) {
    if (const std::optional<Expression> part = converter.opaquePart(expression, "x")) {
        throw Error(plainText(*part) + " may have a kink or a jump, so it cannot be differentiated",
                    "Use a smooth expression here. For a property that changes in steps, model a bar or a "
                    "beam with several materials.");
    }
}

class Linearizer {
public:
    explicit Linearizer(std::string letter) : letter_(std::move(letter)) {
        converter_.special = [this](const Expression& call) -> std::optional<GiNaC::ex> {
            if (!call.isCall("derivative")) {
                return std::nullopt;
            }
            GiNaC::ex result = convert(call.operand(0));
            for (int order = 0; order < call.operand(1).number(); ++order) {
                result = differentiate(result);
            }
            return result;
        };
    }

    LinearForm of(const Expression& expression) {
        GiNaC::ex rest = convert(expression).expand();
        if (const std::optional<Expression> part = converter_.opaquePart(rest, unknownFunction)) {
            failNonlinear(*part);
        }
        LinearForm form;
        for (int order = 0; order <= highestOrder; ++order) {
            const GiNaC::ex coefficient = rest.diff(unknown(order));
            for (const GiNaC::ex& term : GiNaC::is_a<GiNaC::add>(rest)
                                             ? GiNaC::exvector(rest.begin(), rest.end())
                                             : GiNaC::exvector{rest}) {
                if (holdsUnknown(term.diff(unknown(order)))) {
                    failNonlinear(converter_.toExpression(term));
                }
            }
            form.coefficients.at(order) = converter_.toExpression(coefficient);
            rest = rest.subs(unknown(order) == 0);
        }
        form.rest = converter_.toExpression(rest);
        return form;
    }

private:
    const GiNaC::realsymbol& unknown(int order) {
        return converter_.symbol(order == 0 ? unknownFunction : letter_ + std::string(order, '\''));
    }
    GiNaC::ex convert(const Expression& expression) { return converter_.toGinac(expression); }

    bool holdsUnknown(const GiNaC::ex& expression) {
        return std::ranges::any_of(firstIndices(highestOrder + 1),
                                   [&](int order) { return expression.has(unknown(order)); });
    }

    [[noreturn]] void failNonlinear(const Expression& term) const {
        throw Error("it is nonlinear, because of the term " +
                        plainText(substitute(term, unknownFunction, variable(letter_))),
                    "These methods need an equation in which " + letter_ +
                        " and its derivatives are only multiplied by functions of x.");
    }

    GiNaC::ex differentiate(const GiNaC::ex& expression) {
        requireSmooth(converter_, expression);
        if (expression.has(unknown(highestOrder))) {
            throw Error("it has a derivative beyond the fourth",
                        "Use an equation of second or fourth order.");
        }
        GiNaC::ex result = expression.diff(converter_.symbol("x"));
        for (int order = 0; order < highestOrder; ++order) {
            result += expression.diff(unknown(order)) * unknown(order + 1);
        }
        return result;
    }

    std::string letter_;
    Converter converter_;
};

} // namespace

Expression derivative(const Expression& expression, int order) {
    return order == 0 ? expression : guarded([&] {
        Converter converter;
        const GiNaC::ex converted = converter.toGinac(expression);
        requireSmooth(converter, converted);
        return converter.toExpression(converted.diff(converter.symbol("x"), order));
    });
}

Expression expanded(const Expression& expression) {
    return guarded([&] {
        Converter converter;
        return converter.toExpression(converter.toGinac(expression).expand());
    });
}

LinearForm linearForm(const Expression& expression, const std::string& letter) {
    return guarded([&] { return Linearizer(letter).of(expression); });
}

} // namespace femsteps
