package org.circuitlu.web.engine.measure;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.circuitlu.Kernel;
import org.circuitlu.LuOptions;
import org.circuitlu.SparseLu;
import org.circuitlu.inspect.Inspection;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.JobMonitor;
import org.circuitlu.web.engine.report.RunOptions;

/** The matrices of B = L·U + F. They are too large to store with every run, so they are computed when asked for. */
public enum FactorPart {
    LOWER(Inspection::lower),
    UPPER(Inspection::upper),
    OFF_DIAGONAL(Inspection::offDiagonal);

    private final Function<Inspection, SparseMatrix> extraction;

    FactorPart(Function<Inspection, SparseMatrix> extraction) {
        this.extraction = extraction;
    }

    /**
     * Factors the matrix again.
     *
     * @param options those of the run's report
     * @return empty if that gives other permutations than the run stored, as another release or processor might
     */
    public Optional<SparseMatrix> compute(SparseMatrix matrix, RunOptions options, RunFolder folder, JobMonitor monitor)
            throws IOException {
        // The run may come from a machine with more threads, or with a kernel that this one lacks.
        LuOptions here = options.toLuOptions()
                .withMaxThreads(Runtime.getRuntime().availableProcessors())
                .withKernel("scalar".equals(options.kernel()) ? Kernel.SCALAR : Kernel.AUTO)
                // A report without the option is from before there was any recovery.
                .withRecovery(Boolean.TRUE.equals(options.recovery()))
                .withCancellation(monitor::cancelled);
        try (SparseLu lu = SparseLu.analyze(matrix, here)) {
            lu.factorWithPivoting(matrix.values());
            Inspection inspection = lu.inspect();
            boolean same = Arrays.equals(
                            inspection.rowOrder(),
                            folder.read(RunFolder.Indices.ROW_ORDER).orElse(null))
                    && Arrays.equals(
                            inspection.columnOrder(),
                            folder.read(RunFolder.Indices.COLUMN_ORDER).orElse(null));
            return same ? Optional.of(extraction.apply(inspection)) : Optional.empty();
        }
    }
}
