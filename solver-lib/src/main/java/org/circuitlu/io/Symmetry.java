package org.circuitlu.io;

/** How the entries that a file leaves out follow from those that it gives. */
enum Symmetry {
    GENERAL("general", 1, 1),
    SYMMETRIC("symmetric", 1, 1),
    SKEW("skew-symmetric", -1, -1),
    HERMITIAN("Hermitian", 1, -1);

    final String label;

    /** What the real and imaginary parts of A(i,j) are multiplied by to give those of A(j,i). */
    final int realSign;

    final int imaginarySign;

    Symmetry(String label, int realSign, int imaginarySign) {
        this.label = label;
        this.realSign = realSign;
        this.imaginarySign = imaginarySign;
    }
}
