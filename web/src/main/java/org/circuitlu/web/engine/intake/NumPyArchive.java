package org.circuitlu.web.engine.intake;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.circuitlu.io.MatrixFile;
import org.circuitlu.io.MatrixFormatException;
import org.circuitlu.io.Variables;
import org.circuitlu.io.VectorFile;

/** An .npz: arrays by name, which are chosen among as a MAT file's are. The parts of a sparse matrix count as A. */
final class NumPyArchive {
    private final Variables variables = new Variables();

    /** Why arrays that hold no plain numbers were passed over. */
    private final List<MatrixFormatException> unread = new ArrayList<>();

    NumPyArchive(UnpackedFiles files, IntakeLimits limits) throws IOException {
        for (String name : SciPyReader.withArchivesAsOne(files.names())) {
            if (!files.contains(name)) {
                SciPyReader sparse = new SciPyReader(files, name, limits);
                variables.add("A", true, sparse.rows, sparse.columns, sparse::read);
                continue;
            }
            String stem = MemberNames.stem(name).replace('.', '_');
            try {
                new NumPyArray(files.region(name)).addTo(variables, stem, limits);
            } catch (MatrixFormatException e) {
                MatrixFormatException named = e.inFile(Faults.shown(name));
                if (e.kind() != MatrixFormatException.Kind.UNSUPPORTED || stem.matches("A|b|(?i:rhs)")) {
                    throw named;
                }
                unread.add(named);
            }
        }
    }

    /** Whether the members are all arrays in one folder, with none named as another's right-hand side. */
    static boolean is(List<String> names) {
        return !names.isEmpty()
                && names.stream()
                        .allMatch(name -> name.endsWith(".npy")
                                && MemberNames.folder(name).equals(MemberNames.folder(names.get(0)))
                                && !names.contains(name.replaceFirst("[_.-](b|(?i:rhs)1?)\\.npy$|$", "") + ".npy"));
    }

    MatrixFile readMatrix(String reading) throws IOException {
        try {
            MatrixFile file = variables.matrix(reading);
            int rows = file.matrix().rows();
            // A pickled matrix must not lose to the vector beside it.
            if (unread.isEmpty()
                    || !reading.isEmpty()
                    || (rows > 1 && rows == file.matrix().columns())) {
                return file;
            }
        } catch (MatrixFormatException e) {
            if (unread.isEmpty() || !e.readings().isEmpty() || e.kind() != MatrixFormatException.Kind.UNSUPPORTED) {
                throw e;
            }
        }
        throw unread.get(0);
    }

    VectorFile readVectors(int length, String reading) throws IOException {
        return variables.vectors(length, reading);
    }
}
