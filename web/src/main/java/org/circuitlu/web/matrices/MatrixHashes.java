package org.circuitlu.web.matrices;

import org.circuitlu.web.engine.files.Sha256;
import org.circuitlu.web.engine.intake.MatrixContent;

/** SHA-256 fingerprints of a matrix's stored form. */
public final class MatrixHashes {
    private MatrixHashes() {}

    /** What {@link StoredMatrix#contentHash()} would be. */
    public static String ofContent(MatrixContent content) {
        return Sha256.of(out -> MatrixCodec.write(content, out));
    }

    static String ofPattern(MatrixContent content) {
        return Sha256.of(out -> MatrixCodec.writePattern(content.matrix(), out));
    }
}
