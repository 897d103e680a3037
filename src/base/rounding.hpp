#pragma once

#include <cmath>

namespace femsteps {

/// Zero where a sum is only the rounding left by terms whose sizes add up to `magnitude`.
/// A student should read 0, not 3.6e-12, where the terms cancel.
inline double withoutNoise(double sum, double magnitude, double precision = 1e-14) {
    return std::abs(sum) <= precision * magnitude && std::isfinite(sum) ? 0.0 : sum;
}

/// A running sum that ends at exactly zero when its terms cancel.
class CleanSum {
public:
    CleanSum& operator+=(double term) {
        sum_ += term;
        magnitude_ += std::abs(term);
        return *this;
    }
    [[nodiscard]] double value(double precision = 1e-14) const {
        return withoutNoise(sum_, magnitude_, precision);
    }

private:
    double sum_ = 0;
    double magnitude_ = 0;
};

} // namespace femsteps
