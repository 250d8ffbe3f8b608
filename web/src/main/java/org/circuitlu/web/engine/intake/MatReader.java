package org.circuitlu.web.engine.intake;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.circuitlu.io.MatrixFile;
import org.circuitlu.io.Variables;
import org.circuitlu.web.engine.intake.MatIndex.Variable;

/** A MAT file of version 5 to 7: a SuiteSparse Problem, or plain variables. Only the arrays in use are loaded. */
final class MatReader {
    private final IntakeLimits limits;
    private final MatIndex index;

    MatReader(Scratch.Region file, Unpacker unpacker, IntakeLimits limits) throws IOException {
        this.limits = limits;
        this.index = new MatIndex(file, unpacker);
    }

    Variables variables() {
        Variables variables = new Variables();
        for (Variable array : index.variables()) {
            variables.add(array.path(), array.sparse(), array.rows(), array.columns(), () -> load(array));
        }
        return variables;
    }

    private MatrixFile load(Variable array) throws IOException {
        Triplets triplets = new Triplets(array.rows(), array.columns(), array.complex(), limits);
        copy(array, triplets, 1);
        List<String> notes = new ArrayList<>();
        // MATLAB cannot store a zero, so the SuiteSparse collection keeps their positions apart.
        String beside = array.path().replaceFirst("(?<![^.])A$", "Zeros");
        for (Variable zeros : index.variables()) {
            if (!zeros.path().equals(array.path())
                    && zeros.path().equals(beside)
                    && zeros.sparse()
                    && zeros.rows() == array.rows()
                    && zeros.columns() == array.columns()) {
                copy(zeros, triplets, 0);
                notes.add("The " + zeros.stored() + " stored zeros in " + Faults.shown(beside)
                        + " were added to the pattern.");
                break;
            }
        }
        return triplets.toFile("MATLAB", notes);
    }

    /** Both layouts go column by column. The factor is 1, or 0 to take only the positions. */
    private void copy(Variable array, Triplets triplets, int factor) throws IOException {
        limits.checkEntries(array.stored());
        List<BinaryNumbers> parts = index.open(array);
        int first = array.sparse() ? 2 : 0;
        BinaryNumbers real = parts.get(first);
        BinaryNumbers imaginary = parts.get(parts.size() - 1);
        if (!array.sparse()) {
            for (long k = 0; k < array.stored(); k++) {
                triplets.addDense(
                        k % array.rows(), k / array.rows(), real.next(), array.complex() ? imaginary.next() : 0);
            }
            return;
        }
        triplets.reserve(array.stored());
        BinaryNumbers rows = parts.get(0);
        BinaryNumbers pointers = parts.get(1);
        long entry = 0;
        for (int column = -1; column < array.columns(); column++) {
            long end = pointers.nextInteger();
            if (end < entry || end > (column < 0 ? 0 : array.stored())) {
                throw Faults.damaged("The column pointers in the MAT file do not rise from 0.");
            }
            for (; entry < end; entry++) {
                triplets.add(
                        rows.nextInteger(),
                        column,
                        factor * real.next(),
                        array.complex() ? factor * imaginary.next() : 0);
            }
        }
    }
}
