// Eigen includes this inside its class SparseMatrix, which before 3.4.1 copies where it could move.
#if !EIGEN_VERSION_AT_LEAST(3, 4, 1)
SparseMatrix(SparseMatrix&& other) noexcept : SparseMatrix() {
    swap(other);
}
SparseMatrix& operator=(SparseMatrix&& other) noexcept {
    swap(other);
    return *this;
}
#endif
