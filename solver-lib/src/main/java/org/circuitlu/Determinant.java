package org.circuitlu;

/**
 * A determinant as mantissa × 10<sup>exponent</sup>, since it seldom fits a {@code double}.
 *
 * @param mantissa the real part of the mantissa, whose absolute value is at least 1 and below 10
 * @param imaginary the imaginary part of the mantissa; zero for a real matrix
 * @param exponent the power of ten
 */
public record Determinant(double mantissa, double imaginary, long exponent) {}
