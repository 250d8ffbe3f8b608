package org.circuitlu.web.engine.intake;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.circuitlu.io.MatrixFile;
import org.circuitlu.io.MatrixFormatException;
import org.circuitlu.io.MatrixFormatException.Kind;
import org.circuitlu.io.VectorFile;
import org.circuitlu.io.Vectors;

/** Finds the one matrix in an archive, and its right-hand side. Names say which member is meant; content, what it is. */
final class ArchiveReader {
    /** A capital B is a second matrix, by the SuiteSparse collection's custom. */
    private static final String SIDE = "(b|(?i:rhs)\\d*)";

    private static final Pattern SIDE_NAME = Pattern.compile("(.*[_.-])?" + SIDE + "(\\.\\w+)?");
    private static final Pattern DOCUMENT = Pattern.compile(
            "(?i)(readme|licen[cs]e|copying|changelog|makefile).*|.*\\.(md|pdf|html?|png|jpe?g|svg|m|py|c|h|sh|json)");
    private static final Pattern MATRIX_NAME = Pattern.compile("(?i).*\\.(mtx|mm|rb|hb|[rcpi][suhzr][ae]|mat|np[yz])");

    private final UnpackedFiles files;
    private final FileReaders readers;
    private final String reading;
    private final List<String> names;

    ArchiveReader(UnpackedFiles files, FileReaders readers, String reading) throws MatrixFormatException {
        this.files = files;
        this.readers = readers;
        this.reading = reading;
        this.names = SciPyReader.withArchivesAsOne(files.names());
        if (names.contains("[Content_Types].xml") || (names.contains("mimetype") && names.contains("content.xml"))) {
            throw Faults.unsupported(
                    "The file is an office document other than an .xlsx workbook.", "Save the sheet as .xlsx or CSV.");
        }
    }

    MatrixFile readMatrix() throws IOException {
        Found found = findMatrix();
        MatrixFile file = found.file();
        List<String> notes = new ArrayList<>();
        List<String> unread = new ArrayList<>(names);
        unread.remove(found.name());
        if (!unread.isEmpty() && !found.name().isEmpty()) {
            notes.add("The matrix is " + Faults.shown(found.name()) + " in the archive.");
        }
        notes.addAll(file.notes());
        Vectors sides = file.rightHandSides();
        List<String> sideNames = sides.count() > 0 ? List.of() : sidesOf(found.name());
        if (sideNames.size() == 1) {
            String name = sideNames.get(0);
            VectorFile side = RightHandSides.inOrderOf(
                    file.rowLabels(), readVectors(name, file.matrix().rows(), ""));
            sides = side.vectors();
            unread.remove(name);
            notes = RightHandSides.notes(notes, name, side);
        }
        if (!unread.isEmpty()) {
            notes.add("Not used: " + Faults.shown(unread) + ".");
        }
        return new MatrixFile(file.matrix(), sides, file.format(), notes, file.rowLabels(), file.readings());
    }

    VectorFile readVectors(int length) throws IOException {
        List<String> data = dataNames();
        List<String> sides = data.stream().filter(ArchiveReader::isSide).toList();
        List<String> candidates = sides.isEmpty() ? data : sides;
        if (candidates.size() != 1) {
            throw Faults.unsupported(
                    "The archive has " + (candidates.isEmpty() ? "no" : "no one") + " right-hand side"
                            + (names.isEmpty() ? "." : " among " + Faults.shown(names) + "."),
                    "Unpack it, and give the file that you mean.");
        }
        VectorFile file = readVectors(candidates.get(0), length, reading);
        List<String> notes = new ArrayList<>(file.notes());
        if (names.size() > 1) {
            notes.add(0, "The right-hand side is " + Faults.shown(candidates.get(0)) + " in the archive.");
        }
        return new VectorFile(file.vectors(), file.format(), notes, file.rowLabels(), file.readings());
    }

    private Found findMatrix() throws IOException {
        List<String> candidates = candidates();
        Found best = null;
        boolean tied = false;
        MatrixFormatException refusal = null;
        for (String name : candidates) {
            Found next;
            try {
                next = new Found(name, readMatrix(name));
            } catch (MatrixFormatException e) {
                // A file that is meant as a matrix must not lose to some lesser one because it is damaged.
                if (candidates.size() == 1
                        || e.kind() == Kind.TOO_LARGE
                        || MATRIX_NAME.matcher(name).matches()) {
                    throw inMember(e, name);
                }
                refusal = refusal == null && e.kind() != Kind.UNRECOGNIZED ? inMember(e, name) : refusal;
                continue;
            }
            if (best != null && best.isSquare() && next.isSquare()) {
                throw several(candidates);
            }
            if (best == null || next.isSquare()) {
                best = next;
                tied = false;
            } else {
                tied = !best.isSquare();
            }
        }
        if (tied) {
            throw several(candidates);
        }
        if (best == null || (refusal != null && !best.isSquare())) {
            throw refusal != null ? refusal : none();
        }
        return best;
    }

    private MatrixFormatException none() {
        return new MatrixFormatException(
                Kind.UNRECOGNIZED,
                0,
                names.isEmpty()
                        ? "The archive is empty."
                        : "The archive holds no matrix, only " + Faults.shown(names) + ".",
                "Pack a matrix file, such as Matrix Market.");
    }

    private static MatrixFormatException several(List<String> candidates) {
        return Faults.unsupported(
                "The archive holds more than one matrix, among " + Faults.shown(candidates) + ".",
                "Unpack it, and give the ones that you want.");
    }

    /** Members that may be the matrix. The custom comes first, since a matrix's own name may end in _b. */
    private List<String> candidates() {
        List<String> data = dataNames();
        List<String> plain = data.stream().filter(name -> !isSide(name)).toList();
        return leader(data).or(() -> leader(plain)).map(List::of).orElse(plain.isEmpty() ? data : plain);
    }

    /** NAME.mtx, where all the others are its companions: NAME.txt and NAME_something. */
    private static Optional<String> leader(List<String> members) {
        return members.stream()
                .filter(MATRIX_NAME.asMatchPredicate())
                .min(Comparator.comparingInt(String::length))
                .filter(leader -> {
                    String stem = MemberNames.folder(leader) + MemberNames.stem(leader);
                    return members.stream()
                            .allMatch(name ->
                                    name.equals(leader) || name.startsWith(stem + "_") || name.equals(stem + ".txt"));
                });
    }

    private List<String> dataNames() {
        return names.stream()
                .filter(name -> names.size() == 1
                        || !DOCUMENT.matcher(MemberNames.baseName(name)).matches())
                .toList();
    }

    /** Members named for this matrix's right-hand side or, failing that, for any in its folder. */
    private List<String> sidesOf(String matrix) {
        List<String> beside = dataNames().stream()
                .filter(name -> isSide(name) && !name.equals(matrix))
                .filter(name ->
                        MemberNames.folder(name).equals(MemberNames.folder(matrix)) || name.startsWith(matrix + "/"))
                .toList();
        String stem = MemberNames.stem(matrix);
        // Xyce writes Base_Matrix1.mm and Base_RHS1.mm.
        String twin = stem.contains("Matrix") ? "|" + Pattern.quote(stem.replace("Matrix", "RHS")) : "";
        Pattern own = Pattern.compile("(" + Pattern.quote(stem) + "[_.-]" + SIDE + twin + ")(\\.\\w+)?");
        List<String> owned = beside.stream()
                .filter(name -> own.matcher(MemberNames.baseName(name)).matches())
                .toList();
        return owned.isEmpty()
                ? beside.stream()
                        .filter(name -> MemberNames.stem(name).matches(SIDE))
                        .toList()
                : owned;
    }

    private static boolean isSide(String name) {
        return SIDE_NAME.matcher(MemberNames.baseName(name)).matches();
    }

    private VectorFile readVectors(String name, int length, String chosen) throws IOException {
        try {
            if (files.contains(name)) {
                return readers.readVectors(files.region(name), length, chosen);
            }
            return FileReaders.asVectors(readMatrix(name), length);
        } catch (MatrixFormatException e) {
            throw inMember(e, name);
        }
    }

    private MatrixFile readMatrix(String name) throws IOException {
        return files.contains(name)
                ? readers.readMatrix(files.region(name), reading)
                : new SciPyReader(files, name, readers.limits).read();
    }

    private static MatrixFormatException inMember(MatrixFormatException e, String name) {
        return name.isEmpty() ? e : e.inFile(Faults.shown(name));
    }

    private record Found(String name, MatrixFile file) {
        /** A note such as "Version 2" can be read as 1 x 1, and must not rival the matrix. */
        boolean isSquare() {
            return file.matrix().rows() == file.matrix().columns()
                    && (file.matrix().rows() > 1 || file.readings().isEmpty());
        }
    }
}
