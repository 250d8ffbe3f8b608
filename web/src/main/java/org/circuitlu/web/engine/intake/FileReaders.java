package org.circuitlu.web.engine.intake;

import java.io.IOException;
import java.io.InputStream;
import org.circuitlu.io.MatrixFile;
import org.circuitlu.io.MatrixFiles;
import org.circuitlu.io.Variables;
import org.circuitlu.io.VectorFile;

/** Hands one decompressed file to the reader of its format. Text is read as it streams; binary is stored first. */
final class FileReaders {
    final IntakeLimits limits;
    private final Unpacker unpacker;

    FileReaders(Unpacker unpacker, IntakeLimits limits) {
        this.unpacker = unpacker;
        this.limits = limits;
    }

    MatrixFile readMatrix(Unpacker.Opened file, String reading) throws IOException {
        if (file.content() == Content.TEXT) {
            return readText(file.stream(), reading);
        }
        if (!file.content().isArchive()) {
            return readMatrix(unpacker.scratch.append(file.stream()), reading);
        }
        UnpackedFiles files = unpacker.store(file);
        if (Workbook.mainPart(files.names()).isPresent()) {
            Workbook book = new Workbook(files);
            MatrixFile sheet = MatrixFiles.read(metered(book), limits.forText(), reading);
            return new MatrixFile(
                    sheet.matrix(),
                    sheet.rightHandSides(),
                    Workbook.FORMAT,
                    book.notes(sheet.notes()),
                    sheet.rowLabels(),
                    sheet.readings());
        }
        return NumPyArchive.is(files.names())
                ? new NumPyArchive(files, limits).readMatrix(reading)
                : new ArchiveReader(files, this, reading).readMatrix();
    }

    VectorFile readVectors(Unpacker.Opened file, int length, String reading) throws IOException {
        if (file.content() == Content.TEXT) {
            return MatrixFiles.readVectors(file.stream(), length, limits.forText(), reading);
        }
        if (!file.content().isArchive()) {
            return readVectors(unpacker.scratch.append(file.stream()), length, reading);
        }
        UnpackedFiles files = unpacker.store(file);
        if (Workbook.mainPart(files.names()).isPresent()) {
            Workbook book = new Workbook(files);
            VectorFile sheet = MatrixFiles.readVectors(metered(book), length, limits.forText(), reading);
            return new VectorFile(
                    sheet.vectors(), Workbook.FORMAT, book.notes(sheet.notes()), sheet.rowLabels(), sheet.readings());
        }
        return NumPyArchive.is(files.names())
                ? new NumPyArchive(files, limits).readVectors(length, reading)
                : new ArchiveReader(files, this, reading).readVectors(length);
    }

    MatrixFile readMatrix(Scratch.Region file, String reading) throws IOException {
        return switch (Content.of(file.head(Content.HEAD))) {
            case MAT, MAT_4 -> new MatReader(file, unpacker, limits).variables().matrix(reading);
            case NUMPY -> new NumPyArray(file).toMatrix(limits);
            default -> readText(file.open(), reading);
        };
    }

    VectorFile readVectors(Scratch.Region file, int length, String reading) throws IOException {
        return switch (Content.of(file.head(Content.HEAD))) {
            case MAT, MAT_4 -> new MatReader(file, unpacker, limits).variables().vectors(length, reading);
            case NUMPY -> asVectors(readMatrix(file, reading), length);
            default -> MatrixFiles.readVectors(file.open(), length, limits.forText(), reading);
        };
    }

    /** The columns of a binary array, or its rows where only those have the length. */
    static VectorFile asVectors(MatrixFile file, int length) throws IOException {
        Variables alone = new Variables();
        alone.add("b", false, file.matrix().rows(), file.matrix().columns(), () -> file);
        return alone.vectors(length, "");
    }

    private MatrixFile readText(InputStream in, String reading) throws IOException {
        MatrixComments comments = new MatrixComments(in, limits.forText().maxRows());
        return comments.addTo(MatrixFiles.read(comments, limits.forText(), reading));
    }

    private InputStream metered(Workbook book) {
        return unpacker.budget.inflated(book, Workbook.FORMAT);
    }
}
