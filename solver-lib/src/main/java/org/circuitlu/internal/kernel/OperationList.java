package org.circuitlu.internal.kernel;

/**
 * The arithmetic of a flat list, level by level: first a level's updates, then its divisions. Operands are 16-bit
 * addresses of scalars in a work array that starts with the pivots of the list's rows.
 */
public final class OperationList {
    /** The scalars that an operand can reach. */
    public static final int MAX_SCALARS = Character.MAX_VALUE;

    private static final int MANTISSA_BITS = 52;

    /** For each level, where its updates end and where its divisions end. */
    public final int[] levelEnds;

    // work[target] -= work[left] × work[right]
    public final char[] target;
    public final char[] left;
    public final char[] right;

    // work[dividend] /= work[divisor]
    public final char[] dividend;
    public final char[] divisor;

    /** The weight of each dividend's column over that of its pivot's, by {@link #code}; empty if all weigh the same. */
    public final char[] weightRatio;

    /** The greatest of them. */
    public char heaviest = code(1, 1);

    /** Creates a list with room for its operations. */
    public OperationList(int[] levelEnds, int updates, int divisions, boolean weighted) {
        this.levelEnds = levelEnds;
        target = new char[updates];
        left = new char[updates];
        right = new char[updates];
        dividend = new char[divisions];
        divisor = new char[divisions];
        weightRatio = new char[weighted ? divisions : 0];
    }

    /** The exponent of the ratio of two powers of two, as a double holds it. */
    public static char code(double numerator, double denominator) {
        return (char) (Math.getExponent(numerator) - Math.getExponent(denominator) + Double.MAX_EXPONENT);
    }

    /** The greatest ratio of weights. */
    public double heaviestRatio() {
        return decode(heaviest);
    }

    double ratio(int division) {
        return weightRatio.length == 0 ? 1 : decode(weightRatio[division]);
    }

    private static double decode(char code) {
        return Double.longBitsToDouble((long) code << MANTISSA_BITS);
    }

    public long memoryBytes() {
        return 160 + 4L * levelEnds.length + 6L * target.length + 4L * dividend.length + 2L * weightRatio.length;
    }
}
