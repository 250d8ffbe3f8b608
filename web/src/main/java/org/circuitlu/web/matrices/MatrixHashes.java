package org.circuitlu.web.matrices;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.circuitlu.web.platform.DurableFiles.Content;

/** SHA-256 fingerprints of a matrix's stored form. */
public final class MatrixHashes {
    private MatrixHashes() {}

    /** What {@link StoredMatrix#contentHash()} would be. */
    public static String ofContent(MatrixContent content) {
        return hash(out -> MatrixCodec.write(content, out));
    }

    static String ofPattern(MatrixContent content) {
        return hash(out -> MatrixCodec.writePattern(content.matrix(), out));
    }

    private static String hash(Content bytes) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            bytes.writeTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256.", e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
