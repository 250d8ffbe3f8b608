package org.circuitlu.io;

/** What stands between the fields of a line. */
enum Separator {
    SPACE(' ', ""),
    SEMICOLON(';', ""),
    COMMA(',', ""),
    BAR('|', ""),
    /** As MATLAB, Octave and SciPy print entries: {@code (1, 2) 4.5}. */
    BRACKETS(' ', "(),");

    /** Ends a cell, which may be empty; a space where any run of blanks separates. */
    final byte delimiter;

    private final boolean[] blank = new boolean[256];

    Separator(char delimiter, String alsoBlank) {
        this.delimiter = (byte) delimiter;
        // Ctrl-Z ends files from DOS.
        (" \t\f\013\032\"" + alsoBlank).chars().forEach(c -> blank[c] = true);
    }

    boolean isBlank(byte b) {
        return blank[b & 0xff];
    }
}
