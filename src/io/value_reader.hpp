#pragma once

#include "expression/scope.hpp"
#include "io/document.hpp"
#include "model/model.hpp"

namespace femsteps {

struct ValueSpec {
    std::string name{};
    std::string meaning{};
    std::optional<Dimension> dimension{};
    bool mayVary = false;
};

/// Turns the entries of a problem file into numbers, and records each as a given of the model.
class ValueReader {
public:
    /// Reads the document's [units] and [parameters].
    ValueReader(const Entry& document, Model& target);

    const Given& given(const Entry& entry, const ValueSpec& spec);
    /// A whole number from `least` to `most`.
    int whole(const Entry& entry, int least, int most);
    /// An angle that is in degrees unless it says otherwise: its formula and its value, both in radians.
    std::pair<Expression, double> angle(const Entry& entry, const std::string& name);
    /// The index of the node or element that `entry` numbers. `owner` is who names it, for the message.
    int index(const Entry& entry, const std::string& noun, int count, const std::string& owner);

    Model& model;

private:
    Given read(const Entry& entry, const ValueSpec& spec, InferredDimension& inferred) const;
    void readParameter(const Entry& table, const Entry& entry, std::vector<std::string> waiting);
};

} // namespace femsteps
