#pragma once

#include "physics/line_element.hpp"

namespace femsteps {

/// The weak form of one element of the model.
LineElement formulate(const Model& model, int element);

/// The local axes as rows of direction cosines, in terms of the element's cx, cy and cz.
Grid<Expression> localAxes(const Model& model, const LineElement& element);

/// A property's name as a member of the element, where k already stands for the matrix.
inline std::string propertyMember(const std::string& key, bool isHeat = false) {
    const char* word = isHeat ? "conductivity" : "stiffness";
    return key == "k" ? word : key;
}

/// The integrals of N' rho A N, one for each of the element's displacements; none without a density.
std::vector<StiffnessTerm> massTerms(const Model& model, const LineElement& element);
/// Those of the slopes across the element times the axial force, for buckling.
std::vector<StiffnessTerm> geometricTerms(const LineElement& element, const Expression& force);

/// A given of the file at the natural coordinate `xi` of the element.
Expression givenAlong(const Model& model, const LineElement& element, const Given& given,
                      const Expression& xi);
/// A property as the element's integrals see it: one value where it is constant or taken at the centroid.
Expression propertyAlong(const Model& model, const LineElement& element, const std::string& key);

} // namespace femsteps
