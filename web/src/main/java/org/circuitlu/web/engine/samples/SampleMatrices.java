package org.circuitlu.web.engine.samples;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.circuit.NewtonIteration;
import org.circuitlu.circuit.SimulationListener;
import org.circuitlu.matrix.SparseMatrix;
import org.circuitlu.web.engine.JobMonitor;
import org.circuitlu.web.engine.intake.MatrixContent;
import org.circuitlu.web.engine.simulate.SimulationRunner;
import org.circuitlu.web.engine.simulate.SimulationSettings;

/** Makes the synthetic sample matrices. Plain Java, shared with the command line. */
public final class SampleMatrices {
    /** The factors grow by 1.9 a row, to 1e44: far past what refinement can mend. */
    private static final int GROWTH_ROWS = 160;

    /** With Wilkinson's own -1, every operation on small whole numbers would happen to be exact. */
    private static final double ABOVE_DIAGONAL = -0.9;

    private SampleMatrices() {}

    /** Wilkinson's growth matrix, transposed for elimination by rows. It is well conditioned. */
    public static MatrixContent growthMatrix() {
        int last = GROWTH_ROWS - 1;
        SparseMatrix.Builder matrix = SparseMatrix.builder(GROWTH_ROWS);
        for (int row = 0; row <= last; row++) {
            for (int column = row == last ? 0 : row; column <= last; column++) {
                matrix.add(row, column, row == column || row == last ? 1 : ABOVE_DIAGONAL);
            }
        }
        return MatrixContent.of(matrix.build());
    }

    /** The last Newton iteration of a sample's operating point. */
    public static MatrixContent operatingPoint(SampleCircuit circuit, int size) throws IOException {
        // One thread, so that the values repeat to the last bit and a stored copy is recognised.
        SimulationSettings settings = new SimulationSettings(null, null, 1, null, null);
        SimulationRunner runner =
                new SimulationRunner(Netlist.parse(circuit.netlist(size, true)), settings, untilInterrupted());
        AtomicReference<MatrixContent> latest = new AtomicReference<>();
        runner.run(new SimulationListener() {
            @Override
            public void onIteration(NewtonIteration iteration) {
                latest.set(runner.currentMatrix());
            }
        });
        return Objects.requireNonNull(latest.get());
    }

    /** The server interrupts the requests that are still at work when it stops. */
    private static JobMonitor untilInterrupted() {
        Thread request = Thread.currentThread();
        return new JobMonitor() {
            @Override
            public void progress(String stage, double fraction) {}

            @Override
            public boolean cancelled() {
                return request.isInterrupted();
            }
        };
    }
}
