package org.circuitlu.web.engine.measure;

import java.util.function.Supplier;
import org.circuitlu.matrix.SparseMatrix;

/** A further matrix with the same entries in the same order. It is loaded when needed, since there may be many. */
public record SequenceMatrix(String name, Supplier<SparseMatrix> loader) {
    /** The same, loaded now and kept. */
    SequenceMatrix held() {
        SparseMatrix matrix = loader.get();
        return new SequenceMatrix(name, () -> matrix);
    }
}
