#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace femsteps {

enum class Operation : std::uint8_t {
    Number,   ///< number(); a named constant such as pi also has a name()
    Variable, ///< name()
    Unit,     ///< name(), worth number() in the problem's units
    Negate,
    Sum, ///< any number of operands; a subtracted one is negated
    Multiply,
    Divide,
    Power,
    Call,   ///< name() of the operands; comparisons and `and or not` are calls too
    Matrix, ///< operands row by row, in number() columns; 0 columns make a vector
};

/// An immutable formula. Copies share their tree.
class Expression {
public:
    /// Implicit, so that a formula generic in its scalar can be written with plain numbers.
    Expression(double value = 0);
    Expression(int value) : Expression(static_cast<double>(value)) {}
    Expression(Operation operation, std::vector<Expression> operands, std::string name = "",
               double number = 0);

    [[nodiscard]] Operation operation() const;
    [[nodiscard]] double number() const;
    [[nodiscard]] const std::string& name() const;
    [[nodiscard]] const std::vector<Expression>& operands() const;
    [[nodiscard]] const Expression& operand(int index) const { return operands()[index]; }

    [[nodiscard]] bool is(Operation kind) const { return operation() == kind; }
    [[nodiscard]] bool isCall(const std::string& function) const {
        return is(Operation::Call) && name() == function;
    }
    /// A written number, as opposed to a named constant.
    [[nodiscard]] bool isLiteral() const { return is(Operation::Number) && name().empty(); }
    [[nodiscard]] bool isLiteral(double value) const { return isLiteral() && number() == value; }
    [[nodiscard]] bool sameAs(const Expression& other) const;

private:
    struct Node;
    std::shared_ptr<const Node> node_;
};

Expression variable(std::string name);
Expression call(std::string function, std::vector<Expression> arguments);
Expression matrixOf(std::vector<Expression> entries, int columns);
Expression vectorOf(std::vector<Expression> entries);
/// The integral of `integrand` over the variable `over`, which is bound inside it.
Expression integral(const Expression& integrand, const std::string& over, const Expression& from,
                    const Expression& to);

// These leave out written zeros and ones, and bring signs to the front.
Expression sumOf(const std::vector<Expression>& terms);
Expression operator-(const Expression& a);
Expression operator+(const Expression& a, const Expression& b);
Expression operator-(const Expression& a, const Expression& b);
Expression operator*(const Expression& a, const Expression& b);
Expression operator/(const Expression& a, const Expression& b);
Expression power(const Expression& base, const Expression& exponent);

/// The free variables, each once, in the order of their first use.
std::vector<std::string> variablesOf(const Expression& expression);
bool dependsOn(const Expression& expression, const std::string& name);

using Rewriter = std::function<std::optional<Expression>(const Expression&)>;
/// Replaces each outermost part for which `rewriter` returns something.
Expression rewrite(const Expression& expression, const Rewriter& rewriter);
Expression substitute(const Expression& expression, const std::string& name, const Expression& replacement);

/// Gathers the factors of each product of scalars: c (E A / L) c becomes E A c^2 / L.
Expression collectFactors(const Expression& expression);

/// Works out sums and products of whole numbers, and drops terms that cancel.
Expression simplified(const Expression& expression);

/// The degree in `name`, or nothing if the expression is no polynomial in it.
std::optional<int> polynomialDegree(const Expression& expression, const std::string& name);

} // namespace femsteps
