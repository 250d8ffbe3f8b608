package org.circuitlu.app;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.circuitlu.io.FileReading;
import org.circuitlu.io.MatrixFile;
import org.circuitlu.io.MatrixFormatException;
import org.circuitlu.io.VectorFile;
import org.circuitlu.io.Vectors;
import org.circuitlu.web.engine.intake.Cautions;
import org.circuitlu.web.engine.intake.Intake;
import org.circuitlu.web.engine.intake.RightHandSides;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Reads a command's files, in the way that the user chose if they allow several, and prints the notes on them. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ReadingOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(
            names = "--reading",
            paramLabel = "NAME",
            description = "How to read a MATRIX that allows several readings: a layout such as dense, entries or"
                    + " augmented, or a variable's name. A refusal or warning lists those that fit.")
    private String ofMatrix = "";

    @Option(names = "--rhs-reading", paramLabel = "NAME", description = "The same for the file of --rhs.")
    private String ofRightHandSides = "";

    MatrixFile matrix(Intake intake, Path path) throws IOException {
        try {
            MatrixFile file = intake.readMatrix(path, ofMatrix);
            // Cautions come with the report's warnings.
            print(
                    file.notes().stream()
                            .filter(note -> !Cautions.isCaution(note))
                            .toList(),
                    "--reading",
                    file.readings());
            return file;
        } catch (MatrixFormatException e) {
            throw withFlag(e, "--reading");
        }
    }

    /** Those in the file, or else the matrix's own. */
    Vectors rightHandSides(Intake intake, @Nullable Path path, MatrixFile matrix) throws IOException {
        if (path == null) {
            if (!ofRightHandSides.isEmpty()) {
                throw new IllegalArgumentException("--rhs-reading needs --rhs.");
            }
            return matrix.rightHandSides();
        }
        try {
            VectorFile file = RightHandSides.inOrderOf(
                    matrix.rowLabels(),
                    intake.readRightHandSides(path, matrix.matrix().rows(), ofRightHandSides));
            print(file.notes(), "--rhs-reading", file.readings());
            return file.vectors();
        } catch (MatrixFormatException e) {
            throw withFlag(e, "--rhs-reading");
        }
    }

    private void print(List<String> notes, String flag, List<FileReading> readings) {
        for (String note : notes) {
            spec.commandLine()
                    .getErr()
                    .println(
                            note.startsWith(FileReading.WARNING)
                                    ? "warning: " + note.substring(FileReading.WARNING.length())
                                    : "note: " + note);
        }
        if (readings.size() > 1) {
            spec.commandLine().getErr().println("note: " + choices(flag, readings));
        }
    }

    private static MatrixFormatException withFlag(MatrixFormatException refusal, String flag) {
        if (!refusal.readings().isEmpty()) {
            throw new IllegalArgumentException(refusal.getMessage() + " " + choices(flag, refusal.readings()), refusal);
        }
        return refusal;
    }

    private static String choices(String flag, List<FileReading> readings) {
        return readings.stream()
                .map(reading -> flag + " " + reading.name())
                .collect(Collectors.joining(" or ", "To choose, give ", "."));
    }
}
