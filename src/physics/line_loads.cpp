#include "physics/line_loads.hpp"

#include "base/text.hpp"
#include "physics/formulation.hpp"

namespace femsteps {
namespace {

/// The load as the file gives it, along the element.
Expression givenIntensity(const Model& model, const LineElement& element, const ElementLoad& load) {
    const Expression xi = model.method.integration == Integration::Centroid ? 0 : xiVariable();
    Expression start = givenAlong(model, element, model.givens.at(load.given), xi);
    if (load.givenAtEnd.empty()) {
        return start;
    }
    const Expression share =
        element.evenlySpaced ? (1 + xi) / 2 : element.distance(xi) / element.member("length");
    return start + (givenAlong(model, element, model.givens.at(load.givenAtEnd), xi) - start) * share;
}

LoadShape shapeOf(const Expression& intensity) {
    const int degree = polynomialDegree(intensity, "xi").value_or(2);
    return degree < 2 ? static_cast<LoadShape>(degree) : LoadShape::General;
}

/// The term of a force along one of the element's own axes.
LoadTerm forceTerm(const Interpolation& field, const Expression& intensity, bool atPoint) {
    const std::string letter = atPoint ? "P" : "q";
    const std::string direction(1, "tnb"[field.axis]);
    return {letter + direction,
            letter + "_{" + direction + "}",
            field,
            0,
            intensity,
            atPoint ? LoadShape::Point : shapeOf(intensity),
            atPoint ? dimensions::force : dimensions::forcePerLength};
}

std::vector<LoadTerm> splitAlongAxes(const Model& model, const LineElement& element, int globalAxis,
                                     const Expression& intensity, bool atPoint) {
    const Grid<Expression> axes = localAxes(model, element);
    std::vector<LoadTerm> terms;
    for (const Interpolation& field : element.fields) {
        if (const Expression& cosine = axes[field.axis][globalAxis]; element.valueAt(cosine, 0) != 0) {
            terms.push_back(forceTerm(field, intensity * cosine, atPoint));
        }
    }
    return terms;
}

/// A free strain e0 and a stress s0 act like a pair of end forces A (E e0 - s0).
LoadTerm initialStateTerm(const Model& model, LineElement& element, const std::string& key,
                          const Expression& value) {
    const auto property = [&](const std::string& name) { return propertyAlong(model, element, name); };
    Expression force = -value * property("A");
    if (key == "stress0") {
        element.initialStress = element.initialStress + value;
    } else {
        const Expression strain = key == "dT" ? property("alpha") * value : value;
        element.initialStrain = element.initialStrain + strain;
        force = property("E") * property("A") * strain;
    }
    return {"N0",
            "N_{0}",
            element.fields.front(),
            1,
            force,
            dependsOn(force, "xi") ? LoadShape::General : LoadShape::Uniform,
            dimensions::force};
}

std::vector<LoadTerm> termsOf(const Model& model, LineElement& element, const ElementLoad& load) {
    const std::string& key = load.key;
    const Expression value = givenIntensity(model, element, load);
    if (key == "dT" || key == "strain0" || key == "stress0") {
        return {initialStateTerm(model, element, key, value)};
    }
    if (key == "g") {
        return {{"g", "g", element.fields.front(), 0, value, shapeOf(value)}};
    }
    if (key == "mz") {
        return {{"M", "M", *element.fieldAlong(1), 1, value, LoadShape::Point, dimensions::moment}};
    }
    if (key == "tx" || key == "mx") {
        const Expression torque = value * localAxes(model, element)[0][0];
        return {key == "tx" ? LoadTerm{"t", "t", element.fields.front(), 0, torque, shapeOf(torque),
                                       dimensions::force}
                            : LoadTerm{"M", "M", element.fields.front(), 0, torque, LoadShape::Point,
                                       dimensions::moment}};
    }
    if (key == "qt" || key == "qn") {
        return {forceTerm(*element.fieldAlong(key == "qt" ? 0 : 1), value, false)};
    }
    const Expression intensity = key[0] == 'b' ? value * propertyAlong(model, element, "A") : value;
    return splitAlongAxes(model, element, key[1] - 'x', intensity, load.along.has_value());
}

std::string describe(const Model& model, const ElementLoad& load) {
    if (load.along) {
        return load.key[0] == 'm' ? "point moment" : "point force";
    }
    return std::ranges::find(model.physics.elementLoads, load.key, &ElementLoadKey::name)->meaning;
}

} // namespace

void addLoads(const Model& model, LineElement& element) {
    for (const ElementLoad& load : model.elementLoads[element.index]) {
        std::vector<LoadTerm> terms = termsOf(model, element, load);
        element.loads.push_back({load, describe(model, load), std::move(terms)});
    }
}

} // namespace femsteps
