package org.circuitlu.matrix;

/** The factors would not fit the heap or the solver's index range. Thrown before they are allocated. */
public final class MatrixTooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final long requiredBytes;

    /** Creates the exception from a message that names the limit, and the memory that the factors would take. */
    public MatrixTooLargeException(String message, long requiredBytes) {
        super(message);
        this.requiredBytes = requiredBytes;
    }

    /** An estimate of the heap that the factorization needs. */
    public long requiredBytes() {
        return requiredBytes;
    }
}
