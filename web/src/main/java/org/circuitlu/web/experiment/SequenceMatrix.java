package org.circuitlu.web.experiment;

import java.util.function.Supplier;
import org.circuitlu.matrix.SparseMatrix;

/** A further matrix with the same entries in the same order. It is loaded when needed, so that one is held at a time. */
public record SequenceMatrix(String name, Supplier<SparseMatrix> loader) {}
