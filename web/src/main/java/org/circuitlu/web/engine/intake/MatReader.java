package org.circuitlu.web.engine.intake;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.circuitlu.io.MatrixFile;
import org.circuitlu.io.MatrixFormatException;
import org.circuitlu.io.VectorFile;
import org.circuitlu.io.Vectors;
import org.circuitlu.web.engine.intake.MatIndex.Variable;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;

/** A MAT file of version 5 to 7: a SuiteSparse Problem, or plain variables. Only the arrays in use are loaded. */
final class MatReader {
    private static final String FORMAT = "MATLAB";
    private static final String SIDE_NAMES = "b|(?i:rhs)";

    /** The library's default is memory outside the heap, which no limit would cover. */
    private static final BufferAllocator ON_HEAP = new BufferAllocator() {
        @Override
        public ByteBuffer allocate(int bytes) {
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    };

    private final byte[] header;
    private final IntakeLimits limits;
    private final List<Variable> variables;

    MatReader(Scratch.Region file, Unpacker unpacker, IntakeLimits limits) throws IOException {
        this.header = file.head(MatIndex.HEADER);
        // The format leaves the header's text free, but the library insists on this start.
        byte[] start = "MATLAB 5.0 MAT-file".getBytes(StandardCharsets.US_ASCII);
        System.arraycopy(start, 0, header, 0, Math.min(start.length, header.length));
        this.limits = limits;
        this.variables = new MatIndex(file, unpacker).variables();
    }

    MatrixFile readMatrix() throws IOException {
        Predicate<Variable> square = v -> v.rows() == v.columns() && v.rows() > 1;
        Predicate<Variable> wide = v -> v.rows() > 1 && v.columns() > 1;
        Variable chosen = choose(
                "matrix",
                List.of(
                        v -> v.path().equals("Problem.A"),
                        wide.and(v -> v.name().equals("A")).and(Variable::sparse),
                        square.and(Variable::sparse),
                        wide.and(v -> v.name().equals("A")),
                        wide.and(Variable::sparse),
                        square,
                        wide,
                        v -> v.name().equals("A"),
                        v -> v.stored() > 0));
        List<String> notes = new ArrayList<>();
        if (variables.size() > 1) {
            notes.add("The matrix is the variable " + Faults.shown(chosen.path()) + ".");
        }
        Triplets triplets = load(chosen);
        // MATLAB cannot store a zero, so the SuiteSparse collection keeps their positions apart.
        Optional<Variable> zeros = beside(chosen, "Zeros").filter(v -> v.sparse() && v.columns() == chosen.columns());
        if (zeros.isPresent()
                && zeros.get().rows() == chosen.rows()
                && chosen.name().equals("A")) {
            copy(zeros.get(), decode(zeros.get()), triplets, true);
            notes.add("The " + zeros.get().stored() + " stored zeros in "
                    + Faults.shown(zeros.get().path()) + " were added to the pattern.");
        }
        MatrixFile matrix = triplets.toFile(FORMAT, notes);
        Optional<Variable> side = beside(chosen, SIDE_NAMES);
        return side.isEmpty() ? matrix : withRightHandSides(matrix, chosen, side.get());
    }

    VectorFile readVectors(int length) throws IOException {
        Predicate<Variable> fits = v -> v.rows() == length || v.columns() == length;
        Variable chosen = choose(
                "right-hand side",
                List.of(
                        v -> v.name().matches(SIDE_NAMES),
                        fits.and(v -> v.rows() == 1 || v.columns() == 1),
                        fits.and(v -> v.rows() != v.columns()),
                        v -> true));
        List<String> notes = variables.size() > 1
                ? List.of("The right-hand side is the variable " + Faults.shown(chosen.path()) + ".")
                : List.of();
        return FileReaders.asVectors(load(chosen).toFile(FORMAT, notes), length);
    }

    private MatrixFile withRightHandSides(MatrixFile matrix, Variable chosen, Variable side) throws IOException {
        List<String> notes = new ArrayList<>(matrix.notes());
        Vectors sides = matrix.rightHandSides();
        if (side.rows() == chosen.rows() ? side.columns() > 0 : side.rows() == 1 && side.columns() == chosen.rows()) {
            sides = FileReaders.asVectors(load(side).toFile(FORMAT, List.of()), chosen.rows())
                    .vectors();
            notes.add("The right-hand side is the variable " + Faults.shown(side.path()) + ".");
        } else {
            notes.add("The variable " + Faults.shown(side.path()) + " is " + side.rows() + " x " + side.columns()
                    + ", which does not fit the matrix, so it is not the right-hand side.");
        }
        return new MatrixFile(matrix.matrix(), sides, FORMAT, notes);
    }

    /** The one variable that meets the first rule that any meets. */
    private Variable choose(String what, List<Predicate<Variable>> rules) throws MatrixFormatException {
        for (Predicate<Variable> rule : rules) {
            List<Variable> matches = variables.stream().filter(rule).toList();
            if (matches.size() == 1) {
                return matches.get(0);
            }
            if (matches.size() > 1) {
                throw Faults.unsupported(
                        "Several variables could be the " + what + ": "
                                + Faults.shown(
                                        matches.stream().map(Variable::path).toList()) + ".",
                        "Name the matrix A and the right-hand side b, or save only the one that you mean.");
            }
        }
        throw Faults.unsupported(
                "The MAT file holds no two-dimensional array of numbers.",
                "Save the matrix with save('matrix.mat', 'A', '-v7').");
    }

    private Optional<Variable> beside(Variable chosen, String names) {
        return variables.stream()
                .filter(v -> !v.equals(chosen)
                        && v.parent().equals(chosen.parent())
                        && v.name().matches(names))
                .findFirst();
    }

    private Triplets load(Variable variable) throws IOException {
        Matrix array = decode(variable);
        Triplets triplets = new Triplets(variable.rows(), variable.columns(), array.isComplex(), limits);
        copy(variable, array, triplets, false);
        return triplets;
    }

    /** Gives the library a file of just this variable. */
    private Matrix decode(Variable variable) throws IOException {
        limits.checkSize(variable.rows(), variable.columns());
        limits.checkEntries(variable.stored());
        InputStream alone = new SequenceInputStream(new ByteArrayInputStream(header), variable.open());
        try (Source source = Sources.wrapInputStream(alone)) {
            return Mat5.newReader(source)
                    .setBufferAllocator(ON_HEAP)
                    .disableSubsystemProcessing()
                    .readMat()
                    .getMatrix(0);
        } catch (IOException | RuntimeException e) {
            throw Faults.ofDecoder("MAT", e);
        }
    }

    private static void copy(Variable variable, Matrix array, Triplets triplets, boolean asZeros) throws IOException {
        try {
            if (array instanceof Sparse sparse) {
                long end = triplets.count() + variable.stored();
                triplets.reserve(variable.stored());
                sparse.forEach((row, column, real, imaginary) -> {
                    try {
                        if (triplets.count() == end) {
                            throw Faults.damaged("The column pointers in the MAT file do not rise.");
                        }
                        triplets.add(row, column, asZeros ? 0 : real, asZeros ? 0 : imaginary);
                    } catch (MatrixFormatException e) {
                        throw new UncheckedIOException(e);
                    }
                });
                return;
            }
            for (int k = 0; k < variable.stored(); k++) {
                double imaginary = array.isComplex() ? array.getImaginaryDouble(k) : 0;
                triplets.addDense(k % variable.rows(), k / variable.rows(), array.getDouble(k), imaginary);
            }
        } catch (RuntimeException e) {
            throw Faults.ofDecoder("MAT", e);
        }
    }
}
