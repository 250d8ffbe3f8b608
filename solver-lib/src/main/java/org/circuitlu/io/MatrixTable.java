package org.circuitlu.io;

/** A table seen as a matrix in one form, which has been found to fit it. */
interface MatrixTable {
    TableForm form();

    FileReading reading();

    /** The table cannot be used afterwards. */
    MatrixFile build() throws MatrixFormatException;
}
