package org.circuitlu.web.engine.simulate;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.circuit.NetlistException;
import org.circuitlu.io.MatrixFile;
import org.circuitlu.io.MatrixFormatException;
import org.circuitlu.web.engine.intake.Intake;
import org.circuitlu.web.engine.intake.MatrixContent;

/** Reads an upload that is meant as a matrix, and may be a netlist. */
public final class NetlistUpload {
    /** A file that can be read more than once. */
    @FunctionalInterface
    public interface Bytes {
        InputStream open() throws IOException;
    }

    /** Netlists are read one at a time: the reader's limits let each take a good part of the heap. */
    private static final Object READING = new Object();

    private NetlistUpload() {}

    /**
     * A file with a netlist's name is tried as one first, since its cards could pass for a table with labels.
     *
     * @throws NetlistException if it is a netlist with no matrix
     * @throws IllegalArgumentException if it is an archive of several netlists
     */
    public static MatrixFile readMatrix(Intake intake, Bytes file, String name, String reading) throws IOException {
        boolean named = reading.isEmpty() && NetlistSource.hasNetlistName(name);
        Optional<MatrixFile> circuit = named ? asNetlist(intake, file, name) : Optional.empty();
        if (circuit.isPresent()) {
            return circuit.get();
        }
        try (InputStream in = file.open()) {
            return intake.readMatrix(in, name, reading);
        } catch (MatrixFormatException noMatrix) {
            if (named || !reading.isEmpty() || noMatrix.kind() == MatrixFormatException.Kind.TOO_LARGE) {
                throw noMatrix;
            }
            return asNetlist(intake, file, name).orElseThrow(() -> noMatrix);
        }
    }

    public static Netlist read(NetlistSource source, boolean withStandIns) throws IOException {
        synchronized (READING) {
            return source.read(withStandIns);
        }
    }

    private static Optional<MatrixFile> asNetlist(Intake intake, Bytes file, String name) throws IOException {
        Netlist netlist;
        try (InputStream in = file.open();
                NetlistSource source = NetlistSource.ifNetlist(intake, in, name)) {
            if (source == null) {
                return Optional.empty();
            }
            netlist = read(source, true);
        }
        NetlistMatrix made = NetlistMatrix.of(netlist, Thread.currentThread()::isInterrupted);
        MatrixContent content = made.content();
        return Optional.of(new MatrixFile(
                content.matrix(),
                content.rightHandSides(),
                NetlistMatrix.FORMAT,
                made.notes(),
                content.rowLabels(),
                List.of()));
    }
}
